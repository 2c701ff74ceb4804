package org.spatialsur.internal.compute;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Stands in for the CPU engine, which depends on this module and so cannot serve its tests. It has
 * dense algebra only, which is all that small maps need: their log-determinants are exact.
 */
public final class PlainEngine implements ComputeEngine, EngineProvider {
  private record Dense(int size, DMatrixRMaj values) implements DeviceMatrix {}

  private record Values(int rows, int periods, int columns, double[] data) implements Block {
    @Override
    public void close() {}
  }

  @Override
  public String name() {
    return "cpu";
  }

  @Override
  public ComputeEngine open(int threads) {
    return this;
  }

  @Override
  public DeviceMatrix upload(SparseMatrix matrix) {
    DMatrixRMaj values = new DMatrixRMaj(matrix.size(), matrix.size());
    for (int i = 0; i < matrix.size(); i++) {
      for (int e = matrix.rowStarts()[i]; e < matrix.rowStarts()[i + 1]; e++) {
        values.add(i, matrix.columns()[e], matrix.values()[e]);
      }
    }
    return new Dense(matrix.size(), values);
  }

  @Override
  public Block upload(int rows, int periods, int columns, double[] values) {
    return new Values(rows, periods, columns, values);
  }

  @Override
  public double[] download(Block block) {
    return ((Values) block).data().clone();
  }

  @Override
  public Block multiply(DeviceMatrix w, double alpha, Block x, double beta) {
    DMatrixRMaj product = byUnit(x);
    CommonOps_DDRM.scale(beta, product);
    CommonOps_DDRM.multAdd(alpha, ((Dense) w).values(), byUnit(x), product);
    return new Values(x.rows(), x.periods(), x.columns(), product.data);
  }

  @Override
  public Block combine(List<Block> blocks, DMatrixRMaj coefficients) {
    DMatrixRMaj product = CommonOps_DDRM.mult(sideBySide(blocks), coefficients, null);
    return new Values(blocks.get(0).rows(), blocks.get(0).periods(), product.numCols, product.data);
  }

  @Override
  public DMatrixRMaj crossProduct(List<Block> blocks) {
    return CommonOps_DDRM.multInner(sideBySide(blocks), null);
  }

  @Override
  public DMatrixRMaj crossProduct(List<Block> left, Block right) {
    return CommonOps_DDRM.multTransA(sideBySide(left), sideBySide(List.of(right)), null);
  }

  @Override
  public Block solve(DeviceMatrix w, Block source, Recurrence iteration) {
    DMatrixRMaj previous = byUnit(source).createLike();
    DMatrixRMaj current = previous.createLike();
    for (Recurrence.Step step : iteration.steps()) {
      DMatrixRMaj next =
          CommonOps_DDRM.add(step.current(), current, step.previous(), previous, null);
      CommonOps_DDRM.addEquals(next, step.source(), byUnit(source));
      CommonOps_DDRM.multAdd(step.product(), ((Dense) w).values(), current, next);
      previous = current;
      current = next;
    }
    return new Values(source.rows(), source.periods(), source.columns(), current.data);
  }

  @Override
  public TraceMoments traceMoments(DeviceMatrix w, Recurrence basis, Probes probes, boolean pair) {
    throw new UnsupportedOperationException("Test stochastic traces in the validation module.");
  }

  @Override
  public void drawImpacts(ImpactDistribution from, long seed, long first, int count, double[] to) {
    throw new UnsupportedOperationException("Test draws in the validation module.");
  }

  @Override
  public void close() {}

  private DMatrixRMaj byUnit(Block block) {
    return DMatrixRMaj.wrap(block.rows(), block.periods() * block.columns(), download(block));
  }

  private DMatrixRMaj sideBySide(List<Block> blocks) {
    return CommonOps_DDRM.concatColumnsMulti(
        blocks.stream()
            .map(b -> DMatrixRMaj.wrap(b.rows() * b.periods(), b.columns(), download(b)))
            .toArray(DMatrixRMaj[]::new));
  }
}
