package org.spatialsur.internal.spatial.operator;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.spatialsur.internal.compute.Block;
import org.spatialsur.internal.compute.ComputeEngine;
import org.spatialsur.internal.compute.Philox;
import org.spatialsur.internal.stats.Matrices;
import org.spatialsur.internal.stats.Symmetric;

/**
 * The span of {@code X, WX, W²X, …} for a block X of random signs. A dense W mostly has few large
 * eigenvalues, whose vectors this holds, so that W is small on the rest.
 *
 * @param basis V, with a block for each power
 * @param images the blocks of W·V
 * @param compression {@code H = V'WV}
 */
public record DominantSpace(Basis basis, List<Block> images, DMatrixRMaj compression)
    implements AutoCloseable {
  /** The number of powers, unless an earlier one adds nothing. */
  public static final int POWERS = 10;

  /** The usual width of X. */
  public static final int WIDTH = 8;

  private static final int START_SIGNS = -2;

  /** Builds it, always from the same signs. */
  public static DominantSpace of(ComputeEngine engine, ResidentOperator w, int width) {
    int size = w.operator().size();
    Basis basis;
    try (Block start =
        engine.upload(
            size, 1, width, Philox.signs(0, Philox.SIGN_STREAM, START_SIGNS, size * width, 1))) {
      basis = new Basis(engine, List.of()).spanning(start);
    }
    List<Block> images = new ArrayList<>();
    while (images.size() < basis.blocks().size()) {
      Block image = w.multiply(1, basis.blocks().get(images.size()), 0);
      images.add(image);
      basis = images.size() < POWERS ? basis.spanning(image) : basis;
    }
    DMatrixRMaj[] columns = images.stream().map(basis::coordinates).toArray(DMatrixRMaj[]::new);
    return new DominantSpace(basis, images, CommonOps_DDRM.concatColumnsMulti(columns));
  }

  /** Returns {@code (I − cH)⁻¹}. */
  DMatrixRMaj resolvent(double c) {
    DMatrixRMaj matrix = CommonOps_DDRM.identity(compression.numRows);
    CommonOps_DDRM.addEquals(matrix, -c, compression);
    CommonOps_DDRM.invert(matrix);
    return matrix;
  }

  /** Returns the directions, at most so many, that {@code W(I − cW)⁻¹} fills most at these c. */
  public Block leading(double[] points, int count) {
    int size = compression.numRows;
    DMatrixRMaj squares = new DMatrixRMaj(size, size);
    for (double c : points) {
      DMatrixRMaj kernel =
          CommonOps_DDRM.transpose(Matrices.product(compression, resolvent(c)), null);
      CommonOps_DDRM.addEquals(squares, Matrices.symmetricProduct(kernel, kernel));
    }
    Symmetric.Eigen eigen = Symmetric.eigen(squares);
    int[] largest =
        IntStream.range(0, size)
            .boxed()
            .sorted(Comparator.comparingDouble(j -> -eigen.values()[j]))
            .limit(count)
            .mapToInt(j -> j)
            .toArray();
    return basis
        .engine()
        .combine(
            basis.blocks(),
            CommonOps_DDRM.extract(
                eigen.vectors(),
                IntStream.range(0, size).toArray(),
                size,
                largest,
                largest.length,
                null));
  }

  @Override
  public void close() {
    basis.close();
    images.forEach(Block::close);
  }
}
