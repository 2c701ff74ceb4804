package org.spatialsur.validation.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.spatialsur.LogDetMethod;
import org.spatialsur.internal.compute.Block;
import org.spatialsur.internal.compute.ComputeEngine;
import org.spatialsur.internal.spatial.logdet.DeflatedSeries;
import org.spatialsur.internal.spatial.logdet.ExactLogDeterminant;
import org.spatialsur.internal.spatial.logdet.ImprovingLogDeterminant;
import org.spatialsur.internal.spatial.logdet.MonteCarloError;
import org.spatialsur.internal.spatial.logdet.Sensitivity;
import org.spatialsur.internal.spatial.operator.BandForm;
import org.spatialsur.internal.spatial.operator.Derivatives;
import org.spatialsur.internal.spatial.operator.ErrorFilter;
import org.spatialsur.internal.spatial.operator.OpenEngine;
import org.spatialsur.internal.spatial.operator.ResidentOperator;
import org.spatialsur.internal.spatial.operator.SpatialOperator;
import org.spatialsur.internal.spatial.traces.KernelTraces;
import org.spatialsur.internal.spatial.traces.SpatialKernel;

/** Log-determinants, solves and traces under a dense W. */
class DenseOperatorTest {
  private static final int SEEDS = 12;

  @ParameterizedTest
  @CsvSource({
    "INVERSE, 145",
    "SQUARE, 146",
    "BAND, 203",
    "FLOWS, 145",
    "FLOWS, 230",
    "GROUPS, 192"
  })
  void theBandFormKeepsTheDeterminant(DenseMap map, int size) {
    SpatialOperator w = map.operator(size, 1);
    double[] points = {0.99 * w.range().lower(), -0.4, 0.5, 0.999};
    double[] values = new BandForm(w).logDeterminants(points);
    for (int i = 0; i < points.length; i++) {
      assertThat(values[i])
          .isCloseTo(Math.log(DenseMap.filter(w, points[i]).determinant()), within(1e-9));
    }
    assertThat(new BandForm(map.operator(size, 3)).logDeterminants(points)).isEqualTo(values);
  }

  /** A few vectors are iterated, and many are factorised. */
  @ParameterizedTest
  @EnumSource(DenseMap.class)
  void solvesMeetTheirTolerance(DenseMap map) {
    int size = 270;
    SpatialOperator w = map.operator(size, 1);
    for (double c : new double[] {0.9 * w.range().lower(), 0.3, 0.995}) {
      for (int columns : new int[] {1, 35}) {
        double[] given = new Random(1).doubles(2L * size * columns, -1, 2).toArray();
        SimpleMatrix right = new SimpleMatrix(size, 2 * columns, true, given);
        for (boolean transposed : new boolean[] {false, true}) {
          SimpleMatrix filter = DenseMap.filter(w, c);
          SimpleMatrix expected = (transposed ? filter.transpose() : filter).solve(right);
          double[] solution = solve(w, transposed, c, given, 1);
          assertThat(new SimpleMatrix(size, 2 * columns, true, solution).minus(expected).normF())
              .isLessThan(1e-9 * expected.normF());
          if (c == 0.3) {
            assertThat(solve(map.operator(size, 3), transposed, c, given, 3)).isEqualTo(solution);
          }
        }
      }
    }
  }

  private static double[] solve(
      SpatialOperator w, boolean transposed, double c, double[] given, int threads) {
    try (ComputeEngine engine = DenseMap.engine(threads)) {
      ResidentOperator resident = new ResidentOperator(engine, w);
      Block block = engine.upload(w.size(), 2, given.length / 2 / w.size(), given);
      Block solution = (transposed ? resident.transposed() : resident).solve(c, block, 1e-9);
      assertThat(solution.periods()).isEqualTo(2);
      return engine.download(solution);
    }
  }

  @ParameterizedTest
  @CsvSource({"INVERSE, 0.95", "INVERSE, -1.5", "BAND, 0.8", "FLOWS, 0.9", "FLOWS, -3"})
  void theSeriesReportsItsRealError(DenseMap map, double c) {
    SpatialOperator w = map.operator(400, 1);
    Derivatives exact = ExactLogDeterminant.of(w).at(c);
    Sensitivity ofSlope = new Sensitivity(new double[] {c}, new double[][] {{1}}, new double[] {1});
    double[] real = new double[2];
    double[] reported = new double[2];
    try (ComputeEngine engine = DenseMap.engine(1)) {
      OpenEngine device = new OpenEngine(engine, () -> {});
      for (long seed : LongStream.range(0, SEEDS).toArray()) {
        ImprovingLogDeterminant series =
            DeflatedSeries.of(device, w, LogDetMethod.STOCHASTIC, () -> seed).orElseThrow();
        Derivatives estimate = series.function().at(c);
        MonteCarloError error = series.error(ofSlope);
        real[0] = Math.hypot(real[0], estimate.slope() - exact.slope());
        real[1] = Math.hypot(real[1], estimate.value() - exact.value());
        reported[0] = Math.hypot(reported[0], error.worst());
        reported[1] = Math.hypot(reported[1], error.logLikelihood());
        // Each term's curvature is its slope times at most the degree, over c.
        assertThat(estimate.curvature())
            .isCloseTo(exact.curvature(), within(4 * 6 * error.worst() / Math.abs(c)));
      }
    }
    // The ratios have a standard error of 0.2, and the reported error holds bounds as well.
    assertThat(real[0] / reported[0]).as("slope: real over reported").isBetween(0.3, 1.6);
    assertThat(real[1] / reported[1]).as("value: real over reported").isBetween(0.3, 1.6);
  }

  @Test
  void theSeriesCopesWithASpaceThatEndsEarly() {
    try (ComputeEngine engine = DenseMap.engine(1)) {
      SpatialOperator w = DenseMap.GROUPS.operator(300, 1);
      ImprovingLogDeterminant series =
          DeflatedSeries.of(new OpenEngine(engine, () -> {}), w, LogDetMethod.STOCHASTIC, () -> 1)
              .orElseThrow();
      assertThat(series.function().at(0.9).value())
          .isCloseTo(Math.log(DenseMap.filter(w, 0.9).determinant()), within(1e-4));
    }
  }

  @Test
  void theSeriesDeclinesManyLargeEigenvalues() {
    try (ComputeEngine engine = DenseMap.engine(1)) {
      OpenEngine device = new OpenEngine(engine, () -> {});
      SpatialOperator w = DenseMap.SQUARE.operator(400, 1);
      assertThat(DeflatedSeries.of(device, w, LogDetMethod.STOCHASTIC, () -> 1)).isEmpty();
    }
  }

  /** With two matrices, the first kernel is filtered by the second. */
  @ParameterizedTest
  @CsvSource({
    "INVERSE, INVERSE",
    "SQUARE, SQUARE",
    "GROUPS, GROUPS",
    "FLOWS, FLOWS",
    "FLOWS, BAND"
  })
  void tracesHaveThreeDigits(DenseMap lag, DenseMap error) {
    SpatialOperator w = lag.operator(520, 1);
    SpatialOperator m = lag == error ? w : error.operator(520, 1);
    SimpleMatrix filter = DenseMap.filter(m, -0.5);
    SimpleMatrix inverse = filter.invert();
    SimpleMatrix first = DenseMap.filter(w, 0.9).solve(DenseMap.dense(w));
    List<SimpleMatrix> dense = new ArrayList<>();
    dense.add(lag == error ? first : filter.mult(first).mult(inverse));
    dense.add(SimpleMatrix.identity(520).minus(inverse).scale(2));
    dense.add(DenseMap.dense(w));
    try (ComputeEngine engine = DenseMap.engine(1)) {
      OpenEngine device = new OpenEngine(engine, () -> {});
      ErrorFilter b = new ErrorFilter(device.resident(m), -0.5, false);
      List<SpatialKernel> kernels =
          List.of(
              SpatialKernel.ofLag(device.resident(w), 0.9, b),
              SpatialKernel.ofError(b),
              new SpatialKernel(device.resident(w), 0, null));
      KernelTraces traces = KernelTraces.of(engine, kernels, ExactLogDeterminant::of, 1);
      for (int a = 0; a < dense.size(); a++) {
        for (int k = 0; k <= a; k++) {
          double tolerance = 2e-3 * dense.get(a).normF() * dense.get(k).normF();
          assertThat(traces.transposedProducts().get(a, k))
              .isCloseTo(dense.get(a).elementMult(dense.get(k)).elementSum(), within(tolerance));
          assertThat(traces.products().get(a, k))
              .isCloseTo(
                  dense.get(a).transpose().elementMult(dense.get(k)).elementSum(),
                  within(tolerance));
        }
      }
    }
  }
}
