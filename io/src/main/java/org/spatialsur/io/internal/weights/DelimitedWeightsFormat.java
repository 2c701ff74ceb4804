package org.spatialsur.io.internal.weights;

import org.spatialsur.Weights;

/**
 * Cells of delimited text: a square matrix or a list of links. It has no signature, and so takes
 * whatever no other format does.
 */
final class DelimitedWeightsFormat implements WeightsFileFormat {
  private static final int SAMPLED_LINES = 12;
  private static final byte[] DELIMITERS = {';', '\t', ',', '|'};

  @Override
  public boolean recognises(WeightsInput input) {
    return true;
  }

  @Override
  public boolean hasColumns() {
    return true;
  }

  @Override
  public Weights read(WeightsInput input, LinkValueReader reading) {
    FieldCursor fields = input.text();
    FieldCursor cells = fields.copy(delimiter(fields));
    // The line was found among words, and may have nothing but delimiters.
    if (cells.countFields() == 0 && !cells.nextLine()) {
      throw cells.error("every cell is empty. Give a file with weights in it.");
    }
    return WeightsCells.read(
        cells, reading, input.choices().column(), input.extension().equals("dat"));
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
