package org.spatialsur.internal.compute;

/** Picks rows from a block's values. */
public final class BlockRows {
  private BlockRows() {}

  /** Returns some rows of values that are laid out as those of the block. */
  public static double[] select(Block block, double[] values, int[] rows) {
    int width = block.periods() * block.columns();
    double[] chosen = new double[rows.length * width];
    for (int i = 0; i < rows.length; i++) {
      System.arraycopy(values, rows[i] * width, chosen, i * width, width);
    }
    return chosen;
  }
}
