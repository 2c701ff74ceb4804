package org.spatialsur.benchmarks;

import java.util.Optional;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.spatialsur.Normalization;
import org.spatialsur.Weights;
import org.spatialsur.internal.compute.Block;
import org.spatialsur.internal.compute.ComputeEngine;
import org.spatialsur.internal.cpu.CpuEngineProvider;
import org.spatialsur.internal.data.WeightsData;
import org.spatialsur.internal.spatial.operator.BandForm;
import org.spatialsur.internal.spatial.operator.Eigenvalues;
import org.spatialsur.internal.spatial.operator.ResidentOperator;
import org.spatialsur.internal.spatial.operator.SpatialOperator;
import org.spatialsur.internal.spatial.ordering.SparseMatrices;

/** Times the algebra of a dense W on one thread, each operation beside EJML's. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters, and then calls the set-up.
public class DenseWeightsBenchmark {
  private static final double LAG = 0.9;
  private static final int VECTORS = 64;

  @Param("1000")
  public int units;

  private final ComputeEngine engine = new CpuEngineProvider().open(1);
  private SpatialOperator w;
  private DMatrixRMaj dense;
  private DMatrixRMaj vectors;
  private Block block;

  /** Links all pairs of random points by their inverse distance. */
  @Setup
  public void prepare() {
    Random random = new Random(1);
    double[] east = random.doubles(units).toArray();
    double[] north = random.doubles(units).toArray();
    double[][] rows = new double[units][units];
    for (int i = 0; i < units; i++) {
      for (int j = 0; j < units; j++) {
        rows[i][j] = i == j ? 0 : 1 / Math.hypot(east[i] - east[j], north[i] - north[j]);
      }
    }
    w =
        SpatialOperator.of(
            WeightsData.of(Weights.ofDense("pairs", rows)).matrix(), Normalization.ROW);
    dense = SparseMatrices.dense(w.matrix());
    vectors = DMatrixRMaj.wrap(units, VECTORS, random.doubles((long) units * VECTORS).toArray());
    block = engine.upload(units, 1, VECTORS, vectors.data);
  }

  /** The band form, and one determinant from it. */
  @Benchmark
  public double[] determinant() {
    return new BandForm(w).logDeterminants(new double[] {LAG});
  }

  /** EJML's eigenvalues, which also give every determinant. */
  @Benchmark
  public Optional<Eigenvalues> determinantByEjml() {
    return Eigenvalues.of(SparseMatrices.dense(w.similar()), true);
  }

  /** A product with a block. */
  @Benchmark
  public Block product() {
    return new ResidentOperator(engine, w).multiply(1, block, 0);
  }

  /** EJML's product. */
  @Benchmark
  public DMatrixRMaj productByEjml() {
    return CommonOps_DDRM.mult(dense, vectors, null);
  }

  /** A solve with so many vectors that it factorises. */
  @Benchmark
  public Block solve() {
    return new ResidentOperator(engine, w).solve(LAG, block, 1e-12);
  }

  /** EJML's LU factorisation and solve. */
  @Benchmark
  public boolean solveByEjml() {
    DMatrixRMaj filter = CommonOps_DDRM.identity(units);
    CommonOps_DDRM.addEquals(filter, -LAG, dense);
    return CommonOps_DDRM.solve(filter, vectors, vectors.createLike());
  }
}
