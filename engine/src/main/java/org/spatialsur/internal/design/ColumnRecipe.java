package org.spatialsur.internal.design;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.spatialsur.internal.data.Levels;

/** How one column of a term is computed from any table: as the product of its parts. */
record ColumnRecipe(Term term, List<Part> parts) {
  /** A numeric expression or, if it has levels, the dummy of one of them. */
  record Part(Expression expression, @Nullable Levels levels, int level) {
    String levelName() {
      return levels == null ? "" : levels.names().get(level);
    }
  }

  static ColumnRecipe ofOutcome(Expression outcome) {
    return new ColumnRecipe(Term.of(outcome), List.of(new Part(outcome, null, 0)));
  }

  ColumnRecipe times(Part part) {
    List<Part> more = new ArrayList<>(parts);
    more.add(part);
    return new ColumnRecipe(term, List.copyOf(more));
  }

  String name() {
    List<String> names = new ArrayList<>();
    for (Part part : parts) {
      names.add(part.expression().text() + part.levelName());
    }
    return String.join(":", names);
  }

  /** Returns a text that recipes for the same values share. */
  String key() {
    Set<String> keys = new TreeSet<>();
    for (Part part : parts) {
      keys.add(part.expression().text() + "\0" + part.levelName());
    }
    return String.join("\0", keys);
  }
}
