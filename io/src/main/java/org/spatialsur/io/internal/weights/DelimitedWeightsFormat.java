package org.spatialsur.io.internal.weights;

import java.util.List;
import java.util.Optional;
import org.spatialsur.Weights;
import org.spatialsur.internal.exchange.WeightsBuilder;

/**
 * Cells of delimited text: a square matrix or a list of links. It has no signature, and so takes
 * whatever no other format does.
 */
final class DelimitedWeightsFormat implements WeightsFileFormat {
  private static final int SAMPLED_LINES = 12;
  private static final int MOST_TITLE_LINES = 10;
  private static final int WIDEST_PLAIN_EDGE_LIST = 3;
  private static final byte[] DELIMITERS = {';', '\t', ',', '|'};

  @Override
  public boolean recognises(WeightsInput input) {
    return true;
  }

  @Override
  public Weights read(WeightsInput input, LinkValueReader reading) {
    FieldCursor fields = input.text();
    FieldCursor cells = fields.copy(delimiter(fields));
    skipTitle(cells, reading.builder());
    Optional<DenseMatrixReader.Layout> layout = DenseMatrixReader.Layout.of(cells);
    return layout.isPresent() && isMatrix(cells, layout.get(), input.extension().equals("dat"))
        ? DenseMatrixReader.read(cells, layout.get(), reading)
        : LinkListReader.readEdges(cells, reading);
  }

  /** A list of two to four links has the shape of a small matrix. */
  private static boolean isMatrix(FieldCursor cells, DenseMatrixReader.Layout layout, boolean dat) {
    List<String> first = cells.copy().rest();
    boolean namesLinks = LinkColumns.isHeader(first);
    if ((first.size() > WIDEST_PLAIN_EDGE_LIST && !namesLinks) || hasZeroDiagonal(cells, layout)) {
      return true;
    }
    if (layout.header() || layout.rowLabels() || dat) {
      return layout.corner() && first.get(0).isEmpty() && !namesLinks;
    }
    throw cells.error(
        "this may be a small matrix with a diagonal, or a list of links. Set the diagonal to zero, or add the header 'from,to,weight'.");
  }

  private static boolean hasZeroDiagonal(FieldCursor cells, DenseMatrixReader.Layout layout) {
    FieldCursor rows = cells.copy();
    if (layout.header()) {
      rows.nextLine();
    }
    return DenseMatrixReader.hasZeroDiagonal(rows, layout.rowLabels() ? 1 : 0);
  }

  /** Skips lines of a single cell, such as a title or the id field's name that ArcGIS writes. */
  private static void skipTitle(FieldCursor cells, WeightsBuilder builder) {
    FieldCursor ahead = cells.copy();
    for (int line = 0; line < MOST_TITLE_LINES && ahead.countFields() == 1; line++) {
      String title = ahead.rest().get(0);
      if (!ahead.nextLine()) {
        return;
      }
      cells.nextLine();
      if (cells.delimiter() == FieldCursor.BLANKS) {
        builder.nameIdColumn(title);
      }
      builder.note("Skipped the line '" + title + "' above the weights.");
    }
  }

  /** Returns the first delimiter that splits most of the first lines. */
  static byte delimiter(FieldCursor fields) {
    FieldCursor ahead = fields.copy();
    int[] split = new int[DELIMITERS.length];
    int lines = 0;
    int blankSplit = 0;
    do {
      String line = ahead.preview();
      for (int i = 0; i < DELIMITERS.length; i++) {
        split[i] += line.indexOf(DELIMITERS[i]) >= 0 ? 1 : 0;
      }
      blankSplit += line.matches("[^,]+ [^,]+ \\d+,\\d+.*") ? 1 : 0;
    } while (++lines < SAMPLED_LINES && ahead.nextLine());
    for (int i = 0; i < DELIMITERS.length; i++) {
      boolean decimalCommas = DELIMITERS[i] == ',' && blankSplit == split[i];
      if (2 * split[i] > lines && !decimalCommas) {
        return DELIMITERS[i];
      }
    }
    return FieldCursor.BLANKS;
  }
}
