package org.spatialsur.internal.moments;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import org.spatialsur.internal.compute.Block;
import org.spatialsur.internal.compute.ComputeEngine;
import org.spatialsur.internal.stats.Symmetric;

/** Z, the long columns of one stratum: dense blocks on the engine, then sparse ones on the host. */
public final class SampleColumns {
  private static final double[] ZEROS = {};

  private final ComputeEngine engine;
  private final List<Block> blocks;
  private final @Nullable SparseColumns sparse;
  private final int dense;

  SampleColumns(ComputeEngine engine, List<Block> blocks, @Nullable SparseColumns sparse) {
    this.engine = engine;
    this.blocks = blocks;
    this.sparse = sparse;
    dense = blocks.stream().mapToInt(Block::columns).sum();
  }

  List<Block> blocks() {
    return blocks;
  }

  @Nullable SparseColumns sparse() {
    return sparse;
  }

  ComputeEngine engine() {
    return engine;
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
    if (sparse == null) {
      return engine.combine(blocks, recipes);
    }
    int width = recipes.numCols;
    double[][] ofSparse = new double[sparse.count()][];
    for (int j = 0; j < ofSparse.length; j++) {
      double[] row = CommonOps_DDRM.extractRow(recipes, dense + j, null).data;
      ofSparse[j] = Arrays.stream(row).allMatch(value -> value == 0) ? ZEROS : row;
    }
    DMatrixRMaj ofBlocks =
        CommonOps_DDRM.concatRowsMulti(
            CommonOps_DDRM.extract(recipes, 0, dense, 0, width), CommonOps_DDRM.identity(width));
    try (Block part = engine.upload(rows(), sections(), width, sparse.times(ofSparse, width))) {
      return engine.combine(Stream.concat(blocks.stream(), Stream.of(part)).toList(), ofBlocks);
    }
  }

  /** Returns the values of {@code Z·recipes}. */
  public double[] values(DMatrixRMaj recipes) {
    try (Block block = combine(recipes)) {
      return engine.download(block);
    }
  }

  /** Returns {@code Z'·other}. */
  public DMatrixRMaj crossProduct(Block other) {
    DMatrixRMaj ofBlocks = engine.crossProduct(blocks, other);
    return sparse == null
        ? ofBlocks
        : CommonOps_DDRM.concatRowsMulti(ofBlocks, crossProduct(sparse, other));
  }

  private DMatrixRMaj crossProduct(SparseColumns left, Block right) {
    return left.transposedTimes(engine.download(right), right.columns());
  }

  /** Returns {@code Z'Z}. */
  DMatrixRMaj crossProduct() {
    DMatrixRMaj ofBlocks = engine.crossProduct(blocks);
    SparseColumns rest = sparse;
    if (rest == null) {
      return ofBlocks;
    }
    DMatrixRMaj across =
        CommonOps_DDRM.concatColumnsMulti(
            blocks.stream().map(block -> crossProduct(rest, block)).toArray(DMatrixRMaj[]::new));
    double[][] half = rest.halfGram();
    return Symmetric.of(
        dense + rest.count(),
        (a, b) ->
            a < dense
                ? ofBlocks.get(a, b)
                : b < dense
                    ? across.get(a - dense, b)
                    : half[a - dense][b - dense] + half[b - dense][a - dense]);
  }

  /**
   * Returns the sums of squares to which the rounding errors of {@code Z'Z} are relative. A sparse
   * column's is that before any effects are taken off its cross-products.
   */
  double[] sizes(DMatrixRMaj products) {
    double[] sizes = Symmetric.diagonal(products);
    if (sparse != null) {
      System.arraycopy(sparse.z().squares(), 0, sizes, dense, sparse.count());
    }
    return sizes;
  }
}
