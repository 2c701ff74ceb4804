package org.spatialsur.internal.design;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.spatialsur.internal.data.Reading;

/**
 * A product of one or more parts, such as {@code log(x)} or {@code a:factor(b)}.
 *
 * @param lagged whether it stands inside {@code W(...)}
 */
record Term(List<Expression> parts, boolean lagged) {
  static Term of(Expression part) {
    return new Term(List.of(part), false);
  }

  /** Returns the parts' texts, in an order that does not depend on how the term was written. */
  Set<String> partTexts() {
    Set<String> texts = new TreeSet<>();
    for (Expression part : parts) {
      texts.add(part.text());
    }
    return texts;
  }

  /** Returns a text that a:b and b:a share. */
  String key() {
    return (lagged ? "W\0" : "\0") + String.join("\0", partTexts());
  }

  /** Returns the term as written, without the {@code W(...)}. */
  String text() {
    List<String> texts = new ArrayList<>();
    for (Expression part : parts) {
      texts.add(part.text());
    }
    return String.join(":", texts);
  }

  Set<String> columns() {
    Set<String> columns = new LinkedHashSet<>();
    for (Expression part : parts) {
      columns.addAll(part.columns());
    }
    return columns;
  }

  Term times(Term other) {
    List<Expression> all = new ArrayList<>(parts);
    Set<String> present = partTexts();
    for (Expression part : other.parts) {
      if (present.add(part.text())) {
        all.add(part);
      }
    }
    return new Term(List.copyOf(all), lagged);
  }

  Set<Reading> readings() {
    Set<Reading> readings = new LinkedHashSet<>();
    parts.forEach(part -> readings.addAll(part.readings()));
    return readings;
  }
}
