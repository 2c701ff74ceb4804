package org.spatialsur.internal.moments;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.spatialsur.internal.compute.Block;

/**
 * The data of some rotated cross-sections: the between one, or the within ones.
 *
 * @param blocks the sample's columns, on the engine
 * @param compressed the same columns, shortened by {@link Compression}
 */
public record Stratum(boolean between, List<Block> blocks, DMatrixRMaj compressed) {
  /** Returns the number of cross-sections. */
  public int sections() {
    return blocks.get(0).periods();
  }

  /** Returns the number of observations of each equation. */
  public double observations() {
    return (double) blocks.get(0).rows() * sections();
  }

  /** Returns the inner products of all the columns with some combinations of them. */
  public DMatrixRMaj productsWith(DMatrixRMaj recipes) {
    return CommonOps_DDRM.multTransA(
        compressed, CommonOps_DDRM.mult(compressed, recipes, null), null);
  }
}
