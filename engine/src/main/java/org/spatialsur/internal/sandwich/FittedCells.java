package org.spatialsur.internal.sandwich;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.spatialsur.Effects;
import org.spatialsur.internal.effects.FixedEffects;
import org.spatialsur.internal.effects.Grouping;
import org.spatialsur.internal.likelihood.ConcentratedLikelihood;
import org.spatialsur.internal.model.ParameterLayout;
import org.spatialsur.internal.model.Specification;
import org.spatialsur.internal.moments.CellColumns;
import org.spatialsur.internal.moments.CrossProducts;
import org.spatialsur.internal.recentred.Kernels;
import org.spatialsur.internal.recentred.StackedSystem;
import org.spatialsur.internal.recentred.Timeline;
import org.spatialsur.internal.recentred.Trial;
import org.spatialsur.internal.spatial.operator.SpatialOperator;
import org.spatialsur.internal.stats.Field;
import org.spatialsur.internal.stats.Symmetric;
import org.spatialsur.internal.stats.Vectors;
import org.spatialsur.internal.workspace.Workspace;

/**
 * A fit by {@link Method#ML}, cell by cell and in working units: its innovations ê, their weighted
 * form {@code r = Ω⁻¹ê}, and the directions z_a of its scores {@code z_a'r}.
 */
public final class FittedCells {
  private static final double TOLERANCE = 1e-11;

  /** Above this many cells, solves keep only the digits that a standard error shows. */
  private static final int MANY_CELLS = 20_000;

  private static final double LARGE_TOLERANCE = 1e-4;

  private static final int RUN_VALUES = 1 << 22;
  private static final int WIDEST_RUN = 32;

  private final Workspace work;
  private final Specification spec;
  private final ConcentratedLikelihood likelihood;
  private final Kernels kernels;
  private final Trial trial;
  private final Grouping units;
  private final ErrorCovariance covariance;

  /** The recipe of each working column, as a row. */
  private final List<double[]> recipes = new ArrayList<>();

  private final Field residuals;
  private final Field weighted;

  /**
   * Computes the innovations.
   *
   * @param sigmas the covariance of each stratum; the last is Σ
   */
  public FittedCells(Workspace work, Specification spec, double[] theta, List<DMatrixRMaj> sigmas) {
    this.work = work;
    this.spec = spec;
    likelihood = work.likelihoods().likelihood(spec);
    ParameterLayout layout = likelihood.layout();
    FixedEffects effects = work.likelihoods().fixedEffects(spec.effects());
    kernels = Kernels.of(layout, likelihood.operators(), spec.lag(), spec.error());
    StackedSystem system =
        new StackedSystem(
            work.device(),
            likelihood.operators(),
            new Timeline(effects.cells()),
            layout,
            spec.process(),
            kernels.values(theta),
            effects.cells().size() > MANY_CELLS ? LARGE_TOLERANCE : TOLERANCE);
    trial = Trial.at(kernels, theta, sigmas.get(sigmas.size() - 1), system, effects);
    units = effects.cells().byUnit();
    covariance =
        new ErrorCovariance(
            trial.precision(),
            spec.effects() == Effects.RANDOM
                ? Symmetric.inverse(sigmas.get(0), 0).orElseThrow()
                : null,
            units);
    CrossProducts sample = work.likelihoods().sample(layout);
    layout.bases().forEach(basis -> recipes.addAll(basis.recipes(sample, term -> term)));
    residuals = filtered(Field.of(layout.equations(), 1, this::disturbances));
    weighted = covariance.weighted(residuals);
  }

  Workspace work() {
    return work;
  }

  ParameterLayout layout() {
    return likelihood.layout();
  }

  Specification spec() {
    return spec;
  }

  /** Returns a spatial parameter's W. */
  SpatialOperator weights(int a) {
    return likelihood.weights(a);
  }

  Kernels kernels() {
    return kernels;
  }

  Trial trial() {
    return trial;
  }

  FixedEffects effects() {
    return trial.effects();
  }

  Grouping units() {
    return units;
  }

  int size() {
    return units.codes().length;
  }

  /** Returns the observations of one equation that the effects leave. */
  double observations() {
    return likelihood.observations();
  }

  ErrorCovariance covariance() {
    return covariance;
  }

  /** Returns ê. */
  Field residuals() {
    return residuals;
  }

  /** Returns r. */
  Field weighted() {
    return weighted;
  }

  /**
   * Returns the coefficients, and any lags, in runs of one equation whose columns fit in memory
   * together.
   */
  List<int[]> meanParameters() {
    int[] all = layout().present(spec.lag(), false);
    return IntStream.range(0, layout().equations())
        .mapToObj(g -> Arrays.stream(all).filter(a -> layout().equation(a) == g).toArray())
        .flatMap(this::inRuns)
        .toList();
  }

  /** Splits some unknowns into runs whose columns fit in memory together. */
  Stream<int[]> inRuns(int[] unknowns) {
    int width = Math.max(1, Math.min(WIDEST_RUN, RUN_VALUES / size()));
    return IntStream.iterate(0, from -> from < unknowns.length, from -> from + width)
        .mapToObj(
            from -> Arrays.copyOfRange(unknowns, from, Math.min(unknowns.length, from + width)));
  }

  /** Returns M·z_a side by side, for one run of the {@link #meanParameters}. */
  Field directions(int[] parameters) {
    double[][] own =
        Arrays.stream(parameters)
            .mapToObj(a -> recipes.get(layout().column(a)))
            .toArray(double[][]::new);
    return filtered(
        Field.only(
            layout().equations(),
            layout().equation(parameters[0]),
            parameters.length,
            columns(own)));
  }

  /**
   * Returns each unit's inner product of each vector of a field with a single one, side by side.
   */
  double[] byUnit(Field wide, Field single) {
    int width = wide.width();
    int[] codes = units.codes();
    double[] sums = new double[units.groups() * width];
    for (int g = 0; g < layout().equations(); g++) {
      double[] values = wide.part(g);
      double[] weights = single.part(g);
      for (int cell = 0; values.length > 0 && cell < codes.length; cell++) {
        for (int j = 0; j < width; j++) {
          sums[codes[cell] * width + j] += weights[cell] * values[cell * width + j];
        }
      }
    }
    return sums;
  }

  /**
   * Returns M·x, or x itself where M stays within each unit: it then changes neither a unit's
   * multiple of ê, nor a unit's inner product with ê or r.
   */
  Field acrossUnits(Trial at, Field x) {
    return couplesUnits() ? at.projection().residuals(x) : x;
  }

  /** Tells whether M joins different units, as periods and absorbed factors do. */
  private boolean couplesUnits() {
    return !effects().isEmpty()
        && !(effects().hasUnits()
            && effects().dummies().groupings().size() == 1
            && trial.projection().isOrdinary());
  }

  /** Returns M·B·x, for an x that has lost its least-squares effects. */
  private Field filtered(Field x) {
    return spec.error() ? acrossUnits(trial, trial.system().whiten(x)) : x;
  }

  private double[] disturbances(int g) {
    double[] weights = layout().weights(trial.theta());
    double[] recipe = new double[recipes.get(0).length];
    for (int j = layout().firstColumn(g); j < layout().firstColumn(g + 1); j++) {
      Vectors.add(recipe, weights[j], recipes.get(j));
    }
    return columns(new double[][] {recipe});
  }

  private double[] columns(double[][] rows) {
    return CellColumns.of(
        work.device(),
        likelihood.strata(),
        effects().cells().perRow(),
        CommonOps_DDRM.transpose(new DMatrixRMaj(rows), null));
  }
}
