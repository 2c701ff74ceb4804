package org.spatialsur.benchmarks;

import java.util.Optional;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.spatialsur.internal.stats.Matrices;
import org.spatialsur.internal.stats.Symmetric;

/** The host's dense algebra on one thread: our loops beside EJML's. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
public class DenseAlgebraBenchmark {
  /** The number of rows and of columns. */
  @Param("600")
  public int size;

  private DMatrixRMaj matrix = new DMatrixRMaj();

  /** Draws a positive definite matrix. */
  @Setup
  public void draw() {
    matrix =
        Matrices.ofRowPairs(RandomMatrices_DDRM.rectangle(size, 2 * size, -1, 1, new Random(1)));
  }

  /** Our product. */
  @Benchmark
  public DMatrixRMaj product() {
    return Matrices.product(matrix, matrix);
  }

  /** The library's product. */
  @Benchmark
  public DMatrixRMaj productByLibrary() {
    return CommonOps_DDRM.mult(matrix, matrix, null);
  }

  /** Our factorisation. */
  @Benchmark
  public Optional<DMatrixRMaj> cholesky() {
    return Symmetric.cholesky(matrix, 0);
  }

  /** The library's factorisation. */
  @Benchmark
  public boolean choleskyByLibrary() {
    return DecompositionFactory_DDRM.chol(size, true).decompose(matrix.copy());
  }

  /** Our inverse of any square matrix. */
  @Benchmark
  public Optional<DMatrixRMaj> inverse() {
    return Matrices.inverse(matrix);
  }

  /** The library's inverse. */
  @Benchmark
  public boolean inverseByLibrary() {
    return CommonOps_DDRM.invert(matrix.copy());
  }
}
