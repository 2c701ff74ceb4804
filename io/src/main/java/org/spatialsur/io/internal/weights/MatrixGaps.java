package org.spatialsur.io.internal.weights;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.spatialsur.InputException;
import org.spatialsur.internal.exchange.CellText;
import org.spatialsur.internal.exchange.WeightsBuilder;
import org.spatialsur.internal.message.Listing;

/** Keeps count of a matrix's cells that hold no number, and decides whether they mean no link. */
final class MatrixGaps {
  private final int units;
  private final BitSet diagonalNumbers = new BitSet();
  private final BitSet diagonalMarks = new BitSet();
  private long numbersAbove;
  private long numbersBelow;
  private long marks;
  private boolean marksAbove;
  private boolean marksBelow;
  private String firstMark = "";
  private @Nullable InputException refusal;

  MatrixGaps(int units) {
    this.units = units;
  }

  void addNumber(int row, int column) {
    if (column > row) {
      numbersAbove++;
    } else if (column < row) {
      numbersBelow++;
    } else {
      diagonalNumbers.set(row);
    }
  }

  /** Off the diagonal, takes only an empty cell or a mark such as NA. */
  void addOther(int row, int column, CellCursor cell) {
    if (cell.isEmpty()) {
      return;
    }
    if (row == column) {
      diagonalMarks.set(row);
      return;
    }
    if (!WeightParser.isMissing(cell.text())) {
      throw WeightParser.notANumber(cell);
    }
    if (marks++ == 0) {
      firstMark = CellText.quote(cell.text());
      refusal = WeightParser.notANumber(cell);
    }
    marksAbove |= column > row;
    marksBelow |= column < row;
  }

  /** Says how the gaps were read, and lists those of the diagonal as links without a number. */
  void explain(LinkList links, WeightsBuilder builder) {
    long numbers = numbersAbove + numbersBelow;
    long blanks = (long) units * (units - 1) - numbers - marks;
    if (blanks > 0 || marks > 0) {
      explainOffDiagonal(numbers, blanks, numbers > links.countOffDiagonal(), builder);
    }
    for (int unit = 0; unit < units; unit++) {
      if (!diagonalNumbers.get(unit) && (diagonalMarks.get(unit) || blanks == 0)) {
        links.add(unit, unit, Double.NaN);
      }
    }
  }

  /** A gap means no link where it fills a triangle, or where no zero says that instead. */
  private void explainOffDiagonal(
      long numbers, long blanks, boolean zeros, WeightsBuilder builder) {
    if (refusal != null) {
      boolean triangle = (!marksAbove || numbersAbove == 0) && (!marksBelow || numbersBelow == 0);
      if (!triangle && (zeros || marks < numbers)) {
        throw refusal;
      }
      builder.warn("Read %s with %s as no link.".formatted(cells(marks), firstMark));
    }
    boolean triangle =
        (numbersAbove == 0 || numbersBelow == 0) && 2 * numbers == (long) units * (units - 1);
    if (blanks > 0 && zeros && !triangle) {
      builder.warn(
          "Read %s without content as no link, although others hold 0 for that. Check that no weight is missing."
              .formatted(cells(blanks)));
    } else if (blanks > 0) {
      builder.note("Empty cells were read as no link.");
    }
  }

  private static String cells(long count) {
    return Listing.counted(count, "cell", "cells");
  }
}
