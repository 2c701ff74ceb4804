package org.spatialsur.validation.impacts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spatialsur.Normalization;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.cpu.CpuEngineProvider;
import org.spatialsur.internal.spatial.operator.ResidentOperator;
import org.spatialsur.internal.spatial.operator.SpatialOperator;
import org.spatialsur.internal.spatial.traces.Eigenmeasure;

/** Sums {@code 1 / (1 − cλ)} over tori, whose eigenvalues are sums of roots of unity. */
class EigenmeasureTest {
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void smallMapsUseTheirEigenvalues(boolean directed) {
    Eigenmeasure measure = Eigenmeasure.of(torus(7, directed), 4, 8, 1);
    Eigenmeasure.Values f = resolvent(measure.nodes(), 0.9);
    assertThat(measure.ellipse()).isEmpty();
    assertThat(measure.trace(f)).isCloseTo(exact(7, directed, 0.9), within(1e-9));
    assertThat(measure.monteCarloError(f) + measure.truncationError(f)).isZero();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void exactMomentsLeaveOnlyTruncation(boolean directed) {
    for (int degree : new int[] {8, 40}) {
      Eigenmeasure measure = Eigenmeasure.fromMoments(torus(7, directed), degree, 8, 1);
      Eigenmeasure.Values f = resolvent(measure.nodes(), 0.6);
      assertThat(measure.batches()).isEmpty();
      assertThat(measure.trace(f))
          .isCloseTo(exact(7, directed, 0.6), within(measure.truncationError(f) + 1e-12));
      assertThat(measure.truncationError(f)).isLessThan(degree == 8 ? 1 : 1e-5);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theStatedMonteCarloErrorIsTheSpreadOverSeeds(boolean directed) {
    ResidentOperator w = torus(60, directed);
    double c = directed ? 0.8 : 0.98;
    double squares = 0;
    double stated = 0;
    for (int seed = 0; seed < 12; seed++) {
      Eigenmeasure measure = Eigenmeasure.of(w, 80, 16, seed);
      Eigenmeasure.Values f = resolvent(measure.nodes(), c);
      squares += Math.pow(measure.trace(f) - exact(60, directed, c), 2);
      stated += Math.pow(measure.monteCarloError(f), 2);
    }
    assertThat(Math.sqrt(squares / stated)).isBetween(0.5, 1.6);
  }

  private static Eigenmeasure.Values resolvent(Eigenmeasure.Values z, double c) {
    double[] real = new double[z.real().length];
    double[] imaginary = new double[real.length];
    for (int j = 0; j < real.length; j++) {
      double x = 1 - c * z.real()[j];
      double y = c * z.imaginary()[j];
      real[j] = x / (x * x + y * y);
      imaginary[j] = y / (x * x + y * y);
    }
    return new Eigenmeasure.Values(real, imaginary);
  }

  private static double exact(int side, boolean directed, double c) {
    double turn = 2 * Math.PI / side;
    double[] real = new double[side * side];
    double[] imaginary = new double[side * side];
    for (int i = 0; i < real.length; i++) {
      int row = i / side;
      real[i] = (Math.cos(turn * row) + Math.cos(turn * i)) / 2;
      imaginary[i] = directed ? (Math.sin(turn * row) + Math.sin(turn * i)) / 2 : 0;
    }
    return Arrays.stream(resolvent(new Eigenmeasure.Values(real, imaginary), c).real()).sum();
  }

  private static ResidentOperator torus(int side, boolean directed) {
    int degree = directed ? 2 : 4;
    int size = side * side;
    int[] columns =
        IntStream.range(0, size)
            .flatMap(
                i ->
                    IntStream.of(
                            i / side * side + (i + 1) % side,
                            (i + side) % size,
                            i / side * side + (i + side - 1) % side,
                            (i + size - side) % size)
                        .limit(degree)
                        .sorted())
            .toArray();
    double[] ones = new double[columns.length];
    Arrays.fill(ones, 1);
    SparseMatrix raw =
        new SparseMatrix(
            IntStream.rangeClosed(0, size).map(i -> i * degree).toArray(), columns, ones);
    return new ResidentOperator(
        new CpuEngineProvider().open(1), SpatialOperator.of(raw, Normalization.ROW));
  }
}
