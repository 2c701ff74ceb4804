package org.spatialsur.internal.moments;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.spatialsur.internal.compute.Block;
import org.spatialsur.internal.compute.ComputeEngine;

/** Z, the long columns of one stratum. */
public final class SampleColumns {
  private final ComputeEngine engine;
  private final List<Block> blocks;

  /** Takes blocks of the same rows and periods. */
  public SampleColumns(ComputeEngine engine, List<Block> blocks) {
    this.engine = engine;
    this.blocks = blocks;
  }

  List<Block> blocks() {
    return blocks;
  }

  /** Returns the number of units. */
  public int rows() {
    return blocks.get(0).rows();
  }

  /** Returns the number of cross-sections. */
  public int sections() {
    return blocks.get(0).periods();
  }

  /** Returns {@code Z·recipes}. */
  public Block combine(DMatrixRMaj recipes) {
    return engine.combine(blocks, recipes);
  }

  /** Returns {@code Z'·other}. */
  public DMatrixRMaj crossProduct(Block other) {
    return engine.crossProduct(blocks, other);
  }
}
