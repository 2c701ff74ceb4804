package org.spatialsur.internal.recentred;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import org.spatialsur.ErrorProcess;
import org.spatialsur.internal.compute.Block;
import org.spatialsur.internal.compute.ComputeEngine;
import org.spatialsur.internal.likelihood.ConcentratedLikelihood;
import org.spatialsur.internal.model.EquationBasis;
import org.spatialsur.internal.model.ParameterLayout;
import org.spatialsur.internal.moments.CrossProducts;
import org.spatialsur.internal.moments.Stratum;
import org.spatialsur.internal.spatial.operator.OpenEngine;
import org.spatialsur.internal.stats.Field;
import org.spatialsur.internal.stats.Symmetric;
import org.spatialsur.internal.stats.Vectors;

/**
 * The quadratic form where spatial errors move M, so that each point takes a least-squares problem
 * over the effects. With {@code s_a = z_a + K_a*·ê} for an error parameter or an element of Σ, and
 * otherwise {@code z_a}, concentrating the effects out takes {@code s_a'Ω⁻¹·P·s_b} off the
 * curvature.
 */
final class ProjectedForm implements QuadraticForm {
  /** P's share of a second derivative is small, and needs few digits. */
  private static final double SECOND_TOLERANCE = 3e-3;

  private final ComputeEngine engine;
  private final Stratum stratum;
  private final Kernels kernels;
  private final ParameterLayout layout;
  private final ErrorProcess process;
  private final boolean exact;

  /** The coefficients and lags. */
  private final int[] parameters;

  /** The working columns, less their own least-squares effects, which M removes in any case. */
  private final List<double[]> columns = new ArrayList<>();

  private final ResidualMaker maker = new ResidualMaker();
  private @Nullable Trial last;
  private @Nullable Field residuals;

  ProjectedForm(
      OpenEngine device,
      CrossProducts sample,
      ConcentratedLikelihood likelihood,
      Kernels kernels,
      int[] parameters,
      boolean exact) {
    engine = device.engine();
    stratum = sample.swept(likelihood.effects());
    layout = likelihood.layout();
    process = likelihood.process();
    this.kernels = kernels;
    this.parameters = parameters;
    this.exact = exact;
    for (EquationBasis basis : layout.bases()) {
      for (double[] recipe : basis.recipes(sample, term -> term)) {
        columns.add(
            device.take(stratum.columns().combine(DMatrixRMaj.wrap(recipe.length, 1, recipe))));
      }
    }
  }

  @Override
  public double[] slopes(Trial trial) {
    Field e = residualsAt(trial);
    Field weighted = e.mixed(trial.precision());
    Field back = trial.system().transposed().whiten(weighted);
    double[] slopes = new double[trial.unknowns().length];
    for (int a : parameters) {
      slopes[a] = column(a).dot(back);
    }
    IntFunction<Field> images = kernels.times(trial, e);
    for (int k = kernels.terms().size(); k < kernels.firstOfSigma(); k++) {
      slopes[kernels.unknown(k)] = images.apply(k).dot(weighted);
    }
    double[] ofSigma = kernels.ofSigma(trial, weighted).dots(weighted);
    System.arraycopy(ofSigma, 0, slopes, layout.size(), ofSigma.length);
    return slopes;
  }

  @Override
  public Second second(Trial trial) {
    Field e = residualsAt(trial);
    int size = trial.unknowns().length;
    // Each z_a at its unknown's place, and an error parameter's K*·ê that far again.
    Map<Integer, Field> vectors = new LinkedHashMap<>();
    for (int a : parameters) {
      vectors.put(a, trial.system().whiten(column(a)));
    }
    DMatrixRMaj toS = CommonOps_DDRM.identity(size, 2 * size);
    IntFunction<Field> images = kernels.times(trial, e);
    Field weighted = e.mixed(trial.precision());
    for (int k = kernels.terms().size(); k < kernels.size(); k++) {
      int a = kernels.unknown(k);
      toS.add(a, kernels.isSigma(k) ? a : size + a, 1);
      if (!kernels.isSigma(k)) {
        vectors.put(a, images.apply(k));
        vectors.put(size + a, kernels.transposedTimes(trial, k, weighted).mixed(trial.sigma()));
      }
    }
    SigmaKernels ofSigma = kernels.ofSigma(trial, weighted);
    DMatrixRMaj whole = whole(trial, vectors, ofSigma);
    DMatrixRMaj explained =
        explained(exact ? trial : trial.withTolerance(SECOND_TOLERANCE), vectors, ofSigma);
    DMatrixRMaj ofEffects = Symmetric.sandwich(toS, explained);
    return new Second(
        Symmetric.of(size, (a, b) -> atFixedEffects(whole, size, a, b) - ofEffects.get(a, b)),
        Symmetric.of(size, (a, b) -> whole.get(a, b) - explained.get(a, b)));
  }

  /** Returns each pair's {@code x'Ω⁻¹·y}, among the vectors and the images of Σ's kernels. */
  private DMatrixRMaj whole(Trial trial, Map<Integer, Field> vectors, SigmaKernels ofSigma) {
    DMatrixRMaj whole = new DMatrixRMaj(2 * trial.unknowns().length, 2 * trial.unknowns().length);
    CommonOps_DDRM.insert(ofSigma.among(), whole, layout.size(), layout.size());
    vectors.forEach(
        (a, vector) -> {
          Field weighted = vector.mixed(trial.precision());
          vectors.forEach(
              (b, other) -> {
                if (b <= a) {
                  setPair(whole, a, b, weighted.dot(other));
                }
              });
          double[] across = ofSigma.weightedDots(vector);
          for (int k = 0; k < across.length; k++) {
            setPair(whole, a, layout.size() + k, across[k]);
          }
        });
    return whole;
  }

  /** Returns their {@code x'Ω⁻¹·P·y}. An ordinary P keeps nothing of a mixture of residuals. */
  private DMatrixRMaj explained(Trial trial, Map<Integer, Field> vectors, SigmaKernels ofSigma) {
    EffectsProjection projection = trial.projection();
    DMatrixRMaj explained =
        new DMatrixRMaj(2 * trial.unknowns().length, 2 * trial.unknowns().length);
    Map<Integer, Field> coefficients = new LinkedHashMap<>();
    BiConsumer<Integer, Field> enter =
        (a, vector) -> {
          coefficients.put(a, projection.coefficients(vector));
          Field sums = projection.sums(vector.mixed(trial.precision()));
          coefficients.forEach((b, earlier) -> setPair(explained, a, b, sums.dot(earlier)));
        };
    vectors.forEach(enter);
    for (int k = kernels.firstOfSigma(); k < kernels.size() && !projection.isOrdinary(); k++) {
      enter.accept(kernels.unknown(k), ofSigma.image(kernels.element(k)));
    }
    return explained;
  }

  private static void setPair(DMatrixRMaj matrix, int a, int b, double value) {
    matrix.set(a, b, value);
    matrix.set(b, a, value);
  }

  /** Returns the curvature with the effects held, for a ≥ b. */
  private double atFixedEffects(DMatrixRMaj whole, int size, int a, int b) {
    if (a >= layout.size()) {
      return (b >= layout.size() ? 4 : 2) * whole.get(a, b);
    }
    if (!layout.isError(a)) {
      return whole.get(a, b);
    }
    int bend = !layout.isError(b) ? 1 : a == b && process == ErrorProcess.SMA ? 2 : 0;
    return whole.get(a, b) + bend * whole.get(size + a, b);
  }

  @Override
  public Optional<DMatrixRMaj> sigma(double[] theta) {
    return Optional.empty();
  }

  @Override
  public ResidualProducts residuals(Trial trial) {
    List<Block> parts =
        residualsAt(trial).parts().stream()
            .map(part -> engine.upload(stratum.columns().rows(), stratum.sections(), 1, part))
            .toList();
    try (Block joined = engine.combine(parts, CommonOps_DDRM.identity(parts.size()))) {
      parts.forEach(Block::close);
      return new ResidualProducts(
          List.of(stratum.columns().crossProduct(joined)),
          List.of(engine.crossProduct(List.of(joined))));
    }
  }

  private Field column(int a) {
    return Field.only(layout.equations(), layout.equation(a), 1, columns.get(layout.column(a)));
  }

  private Field residualsAt(Trial trial) {
    if (residuals == null || !trial.equals(last)) {
      double[] weights = layout.weights(trial.theta());
      Field disturbances =
          Field.of(
              layout.equations(),
              1,
              g -> {
                double[] sum = new double[columns.get(0).length];
                for (int j = layout.firstColumn(g); j < layout.firstColumn(g + 1); j++) {
                  Vectors.add(sum, weights[j], columns.get(j));
                }
                return sum;
              });
      residuals = maker.residuals(trial.projection(), trial.system().whiten(disturbances));
      last = trial;
    }
    return residuals;
  }
}
