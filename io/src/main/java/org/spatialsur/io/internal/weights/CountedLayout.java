package org.spatialsur.io.internal.weights;

import java.util.List;

/** What follows a first line that gives the number of units, as several formats have it. */
enum CountedLayout {
  /** The text does not start with the number of units. */
  NONE,
  /** A line for each unit, as Stata writes. */
  LINE_PER_UNIT,
  /** A line for each link, as in GWT. */
  LINE_PER_LINK,
  /** A line with a unit's id and count, and one with its neighbours, as in GAL. */
  TWO_LINES_PER_UNIT;

  private static final int SAMPLED_LINES = 12;

  /** Looks at the text from the cursor on, without moving. */
  static CountedLayout of(FieldCursor fields) {
    byte delimiter = DelimitedWeightsFormat.delimiter(fields);
    if (delimiter != FieldCursor.BLANKS && delimiter != '\t') {
      return NONE;
    }
    List<String> words = fields.copy().rest();
    long count = words.size() == 1 ? IdNumbering.whole(words.get(0)) : -1;
    return count > 0 || GeoDaHeader.isNew(words) ? below(fields, count) : NONE;
  }

  /** The count is −1 under GeoDa's newer header, which Stata does not write. */
  private static CountedLayout below(FieldCursor fields, long count) {
    int lines = fields.countLines();
    FieldCursor ahead = fields.copy();
    boolean triples = lines > 0;
    boolean loneIds = true;
    for (int line = 0; ahead.nextLine(); line++) {
      int width = ahead.countFields();
      triples &= width == 3;
      loneIds &= width == 2 && ahead.next() && ahead.next() && ahead.plain() == 0;
      if (line >= SAMPLED_LINES && !triples && !loneIds) {
        break;
      }
    }
    if (lines == count && !loneIds) {
      return LINE_PER_UNIT;
    }
    if (triples) {
      return LINE_PER_LINK;
    }
    FieldCursor second = fields.copy();
    return count < 0 || (second.nextLine() && second.countFields() == 2 && lines >= count)
        ? TWO_LINES_PER_UNIT
        : LINE_PER_UNIT;
  }
}
