package org.spatialsur.io.internal.weights;

import java.util.ArrayList;
import java.util.List;
import org.spatialsur.InputException;

/**
 * A cursor over lines of cells, in text or in a table. The layout of a matrix or a list of links is
 * decided on this alone, so that it is the same in every format.
 */
abstract class CellCursor {
  /** The delimiter of cells that are not text, and whose lines cannot be cut short. */
  static final byte NO_DELIMITER = 0;

  /** Returns an independent cursor at the same place. */
  abstract CellCursor copy();

  abstract byte delimiter();

  /** Moves to the start of the next line that has content; false at the end. */
  abstract boolean nextLine();

  /** Moves to the line's next cell; false if only empty cells are left. */
  abstract boolean next();

  /** Returns the cell's value if it is a whole number without sign or leading zero, or else −1. */
  abstract long plain();

  /** Returns the cell's number if that needs no look at its {@link #text}, or else NaN. */
  abstract double number();

  abstract boolean isEmpty();

  abstract String text();

  /** Returns the cell as a message quotes it. */
  abstract String shown();

  /** At the start of a line, tells whether it is a comment. */
  abstract boolean isComment();

  /** At the start of a line, counts its cells, with the empty ones at its end. */
  abstract int width();

  /** At the start of a line or past the last one, counts the lines of empty cells just above. */
  abstract int blankLinesAbove();

  /** Returns the error for the current line. */
  abstract InputException error(String message);

  /** Moves past as many cells of 0 as is quick, up to a limit, and counts them. */
  abstract int skipZeros(int most);

  /** Returns the cells that are left on the line. */
  final List<String> rest() {
    List<String> texts = new ArrayList<>();
    while (next()) {
      if (texts.size() == WeightsLimits.HEADER_FIELDS) {
        throw error(
            "the line has more than the limit of %s fields. Use a sparse format such as GAL."
                .formatted(WeightsLimits.HEADER_FIELDS));
      }
      texts.add(text());
    }
    return texts;
  }

  /** Moves on by so many cells, if the line has them. */
  final boolean skip(int count) {
    int skipped = 0;
    while (skipped < count && next()) {
      skipped++;
    }
    return skipped == count;
  }

  /** Counts the cells that are left on the line, without moving. */
  final int countFields() {
    CellCursor ahead = copy();
    int count = 0;
    while (ahead.next()) {
      count++;
    }
    return count;
  }

  /** Counts the lines with content after this one, without moving. */
  final int countLines() {
    CellCursor ahead = copy();
    int count = 0;
    while (ahead.nextLine()) {
      count++;
    }
    return count;
  }
}
