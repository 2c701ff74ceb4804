package org.spatialsur.internal.design;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.spatialsur.internal.data.Levels;

/** How one column of a term is computed from any table: as the product of its parts. */
record ColumnRecipe(Term term, List<Part> parts) {
  /**
   * A numeric expression or, if it has levels, the dummy of one of them.
   *
   * @param expression with the constants of its {@link Calibration}
   * @param level without levels, the degree among a polynomial's several columns, or else 0
   */
  record Part(Expression expression, @Nullable Levels levels, int level) {
    String levelName() {
      if (levels != null) {
        return levels.names().get(level);
      }
      return level == 0 ? "" : Integer.toString(level);
    }

    String name() {
      return expression.text() + levelName();
    }
  }

  ColumnRecipe times(Part part) {
    List<Part> more = new ArrayList<>(parts);
    more.add(part);
    return new ColumnRecipe(term, List.copyOf(more));
  }

  String name() {
    List<String> names = new ArrayList<>();
    for (Part part : parts) {
      names.add(part.name());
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
