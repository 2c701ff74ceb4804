package org.spatialsur.internal.recentred;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.spatialsur.ErrorProcess;
import org.spatialsur.internal.effects.FixedEffects;
import org.spatialsur.internal.spatial.operator.SpatialOperator;
import org.spatialsur.internal.spatial.operator.SystemWeights;
import org.spatialsur.internal.spatial.traces.Eigenmeasure;
import org.spatialsur.internal.stats.Complex;

/**
 * The means for a balanced panel with unit effects and one W. Every trace is then a sum over W's
 * eigenvalues of the trace in a {@link ScalarPanel}, so nothing is solved on the map. Period
 * effects take away the eigenvalue of the constant.
 */
record SpectralMeans(
    Kernels kernels, ErrorProcess process, FixedEffects effects, SpectrumSample spectrum)
    implements ScoreMeans {
  /** Within this many standard errors, the quadrature's errors hardly change. */
  private static final double REACH = 5;

  /** The truncation's share of the goal. */
  private static final double TRUNCATION = 0.25;

  /** Returns the one W that the kernels use, if these means apply. */
  static Optional<SpatialOperator> onlyWeights(
      Kernels kernels, SystemWeights operators, FixedEffects effects) {
    List<SpatialOperator> used =
        Stream.concat(
                kernels.terms().stream().flatMap(term -> term.lags().stream()),
                operators.error().stream().limit(kernels.errors()))
            .distinct()
            .toList();
    SpatialOperator w = used.isEmpty() ? operators.lag().get(0) : used.get(0);
    return Optional.of(w)
        .filter(only -> used.size() <= 1 && effects.hasUnits() && effects.areClosedUnder(only));
  }

  @Override
  public double[] at(Trial trial) {
    double[] means = new double[kernels.size()];
    forEachNode(
        trial,
        (panel, weight) ->
            Arrays.setAll(means, k -> means[k] + weight.times(panel.trace(k)).real()));
    return means;
  }

  @Override
  public KernelProducts products(Trial trial, boolean accurate) {
    KernelProducts products = KernelProducts.zero(kernels.size());
    forEachNode(trial, (panel, weight) -> panel.addProducts(weight, products));
    return products;
  }

  private void forEachNode(Trial trial, BiConsumer<ScalarPanel, Complex> use) {
    Eigenmeasure measure = spectrum.measure();
    for (int j = 0; j < measure.size(); j++) {
      use.accept(panel(trial, at(measure.nodes(), j)), at(measure.weights(), j));
    }
    if (effects.hasPeriods()) {
      use.accept(
          panel(trial, new Complex(spectrum.operator().rowSums()[0], 0)), new Complex(-1, 0));
    }
  }

  private ScalarPanel panel(Trial trial, Complex eigenvalue) {
    return new ScalarPanel(kernels, trial, process, effects.cells().periods(), eigenvalue);
  }

  private static Complex at(Eigenmeasure.Values values, int node) {
    return new Complex(values.real()[node], values.imaginary()[node]);
  }

  @Override
  public DMatrixRMaj anchor(Trial trial, ToDoubleFunction<DMatrixRMaj> share) {
    while (!isExact()) {
      Eigenmeasure measure = spectrum.measure();
      List<ScalarPanel> panels =
          IntStream.range(0, measure.size())
              .mapToObj(j -> panel(trial, at(measure.nodes(), j)))
              .toList();
      List<Eigenmeasure.Values> functions =
          IntStream.range(0, kernels.size()).mapToObj(k -> traces(panels, k)).toList();
      DMatrixRMaj noise = measure.monteCarloCovariance(functions);
      DMatrixRMaj truncation =
          CommonOps_DDRM.diag(
              functions.stream()
                  .mapToDouble(f -> Math.pow(measure.truncationError(f), 2))
                  .toArray());
      if (!spectrum.improve(
          share.applyAsDouble(truncation) / (TRUNCATION * GOAL),
          share.applyAsDouble(noise) / GOAL)) {
        return CommonOps_DDRM.add(noise, truncation, null);
      }
    }
    return new DMatrixRMaj(kernels.size(), kernels.size());
  }

  private static Eigenmeasure.Values traces(List<ScalarPanel> panels, int k) {
    List<Complex> traces = panels.stream().map(panel -> panel.trace(k)).toList();
    return new Eigenmeasure.Values(
        traces.stream().mapToDouble(Complex::real).toArray(),
        traces.stream().mapToDouble(Complex::imaginary).toArray());
  }

  @Override
  public double reach() {
    return isExact() ? Double.POSITIVE_INFINITY : REACH;
  }

  @Override
  public boolean isExact() {
    return spectrum.measure().ellipse().isEmpty();
  }

  @Override
  public String describe() {
    return spectrum.measure().describe();
  }
}
