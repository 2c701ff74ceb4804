package org.spatialsur.io.internal.tables;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds the header among a table's first rows, below any banner, and joins one of several rows. */
final class HeaderFinder {
  private static final int MOST_ROWS_ABOVE = 2;

  private final List<RawRow> head;
  private final TableShape shape;

  /** Starts on the first rows that are not empty. */
  HeaderFinder(List<RawRow> head, TableShape shape) {
    this.head = head;
    this.shape = shape;
  }

  /** Returns the place of the header, or of its last row if it has several. */
  int index() {
    int found = firstFilled();
    for (int i = found + 1; i + 1 < head.size(); i++) {
      if (continues(found, i) || replaces(found, i)) {
        found = i;
      } else if (shape.isData(head.get(i))) {
        break;
      }
    }
    return found;
  }

  /** Returns a later row that would do as well as the header, or −1. */
  int rival(int header) {
    for (int i = header + 1; i + 1 < head.size() && !shape.isData(head.get(i)); i++) {
      RawRow row = head.get(i);
      if (isNames(row)
          && shape.isFull(row)
          && shape.misplacedWords(row) > 1
          && shape.namesAllNumbers(row)) {
        return i;
      }
    }
    return -1;
  }

  /** Returns the header's cells, completed from the rows that touch it from above. */
  List<String> names(int header) {
    List<String> names = new ArrayList<>(head.get(header).cells());
    for (int i = header - 1; i >= Math.max(0, header - MOST_ROWS_ABOVE) && touches(i); i--) {
      RawRow above = head.get(i);
      if (above.filled() > 1 && !shape.isLabelled(above) && !shape.isProse(above)) {
        names = withTitles(withGapsFilled(names, above), above);
      }
    }
    return names;
  }

  /** A title fills less than half of the row, or less than a row of names just below it. */
  private int firstFilled() {
    for (int i = 0; i + 1 < head.size(); i++) {
      RawRow row = head.get(i);
      RawRow next = head.get(i + 1);
      boolean comment = row.cell(0).startsWith("#") && row.filled() != shape.typical();
      boolean outdone =
          next.filled() > row.filled()
              && isNames(next)
              && (!(shape.isFull(row) || shape.isBesideIndex(row)) || shape.namesAllNumbers(next));
      if ((shape.isMostlyFilled(row) || shape.isBesideIndex(row)) && !outdone && !comment) {
        return i;
      }
    }
    return 0;
  }

  /** The row below names the columns that this one leaves open, and leaves others to it. */
  private boolean continues(int upper, int lower) {
    RawRow above = head.get(upper);
    RawRow row = head.get(lower);
    BitSet open = shape.gaps(above.cells());
    BitSet left = shape.gaps(row.cells());
    if (lower != upper + 1 || !touches(upper) || open.isEmpty() || open.intersects(left)) {
      return false;
    }
    int first = above.first();
    // A name that is merged over both rows stands in both.
    if (above.isWord(first) && above.cell(first).equals(row.cell(first))) {
      return !shape.isData(row) || shape.misplacedWords(row) > 0 || isYears(lower);
    }
    // Under an empty corner, a lone word may be a unit whose values are all missing.
    boolean words = isNames(row) && (upper > 0 || shape.misplacedWords(row) > 0);
    return !left.isEmpty() && (words || (isYears(lower) && !shape.isFull(above)));
  }

  /** The row names the columns, and the one that was found before it is a banner. */
  private boolean replaces(int upper, int lower) {
    RawRow above = head.get(upper);
    RawRow row = head.get(lower);
    boolean fuller =
        !shape.isFull(above)
            && shape.gaps(row.cells()).cardinality() < shape.gaps(above.cells()).cardinality();
    if (isYears(lower)) {
      return fuller;
    }
    boolean unit =
        shape.hasValues(row) || (shape.isBesideIndex(above) && shape.misplacedWords(row) == 0);
    if (!isNames(row) || shape.isData(row) || unit || shape.isLabelled(row)) {
      return false;
    }
    return fuller || (shape.isFull(row) && shape.namesAllNumbers(row) && isBanner(upper, lower));
  }

  private boolean isBanner(int upper, int lower) {
    RawRow row = head.get(upper);
    return shape.isLabelled(row)
        || shape.isProse(row)
        || !touches(upper)
        || !repeated(row.cells()).isEmpty()
        || row.span() > Math.max(head.get(lower).span(), shape.width())
        || (row.hasNumber() && !TableShape.namesYears(row))
        || (row.cell(0).isEmpty() && !head.get(lower).cell(0).isEmpty());
  }

  private boolean isYears(int index) {
    return TableShape.namesYears(head.get(index))
        && head.stream().skip(index + 1L).noneMatch(TableShape::namesYears);
  }

  private boolean touches(int upper) {
    return head.get(upper + 1).number() <= head.get(upper).lastLine() + 1;
  }

  private static boolean isNames(RawRow row) {
    long words = IntStream.range(0, row.span()).filter(row::isWord).count();
    return !row.hasNumber() && 2 * words > row.filled();
  }

  private List<String> withGapsFilled(List<String> names, RawRow above) {
    BitSet gaps = shape.gaps(names);
    if (gaps.intersects(shape.gaps(above.cells()))) {
      return names;
    }
    List<String> filled = new ArrayList<>(names);
    filled.addAll(Collections.nCopies(Math.max(0, gaps.length() - names.size()), ""));
    gaps.stream().forEach(c -> filled.set(c, above.cell(c)));
    return filled;
  }

  /** Puts the title of its group before a name that repeats, if that tells all names apart. */
  private static List<String> withTitles(List<String> names, RawRow above) {
    Set<String> repeated = repeated(names);
    List<String> titled = new ArrayList<>();
    String title = "";
    for (int c = 0; c < names.size(); c++) {
      title = above.cell(c).isEmpty() ? title : above.cell(c);
      String name = names.get(c);
      titled.add(repeated.contains(name) ? (title + " " + name).strip() : name);
    }
    return repeated(titled).isEmpty() ? titled : names;
  }

  private static Set<String> repeated(List<String> names) {
    Set<String> seen = new HashSet<>();
    return names.stream()
        .filter(name -> !name.isEmpty() && !seen.add(name))
        .collect(Collectors.toSet());
  }
}
