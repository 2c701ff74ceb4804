package org.spatialsur.internal.recentred;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.spatialsur.Convergence;
import org.spatialsur.internal.Lazy;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.model.ParameterLayout;
import org.spatialsur.internal.model.ParameterSpace;
import org.spatialsur.internal.stats.Matrices;
import org.spatialsur.internal.stats.Symmetric;

/** A specification's estimate by the recentred score, or what stands in for one. */
public final class Root {
  /** The most Monte Carlo error that goes without a warning, as a share of a standard error. */
  private static final double PROMISED = 0.03;

  /** How the estimate was reached. */
  enum Kind {
    ROOT,
    /** The score has no root, so this is one step from the within estimate. */
    ONE_STEP,
    /** The within estimate itself, as it was asked for. */
    UNCORRECTED
  }

  private final Kind kind;
  private final RecentredScore score;
  private final Trial point;
  private final ParameterSpace space;
  private final Convergence convergence;
  private final DMatrixRMaj noise;
  private final Lazy<ScoreCurvature> curvature;
  private final Lazy<double[]> shifts;
  private final Lazy<Double> share;

  /**
   * Takes the result of a search.
   *
   * @param noise the covariance of the errors in ψ
   */
  Root(
      Kind kind,
      RecentredScore score,
      Trial point,
      ParameterSpace space,
      Convergence convergence,
      DMatrixRMaj noise,
      Supplier<ScoreCurvature> curvature) {
    this.kind = kind;
    this.score = score;
    this.point = point;
    this.space = space;
    this.convergence = convergence;
    this.noise = noise;
    this.curvature = new Lazy<>(curvature);
    boolean exact = CommonOps_DDRM.elementMaxAbs(noise) == 0;
    shifts = new Lazy<>(() -> exact ? new double[layout().size()] : shiftVariances());
    share = new Lazy<>(() -> exact ? 0 : this.curvature.get().share(noise, space));
  }

  /** Returns the means of other kernels, with those that this root rests on in their place. */
  double[] withOwnMeans(Kernels others, double[] means) {
    double[] own = score.means().at(point);
    double[] merged = means.clone();
    for (int k = 0; k < own.length; k++) {
      merged[others.of(score.kernels().unknown(k)).orElseThrow()] = own[k];
    }
    return merged;
  }

  /** Returns the score statistic within a larger space, if this root's own score covers that. */
  OptionalDouble scoreStatistic(ParameterSpace larger) {
    boolean covered =
        kind == Kind.ROOT
            && Arrays.stream(larger.free())
                .allMatch(a -> a < layout().coefficients() || hasKernel(a));
    return covered
        ? OptionalDouble.of(curvature.get().scoreStatistic(score.at(point), space, larger))
        : OptionalDouble.empty();
  }

  boolean hasLagKernels() {
    return score.kernels().hasLags();
  }

  /** Tells whether one of the unknowns has a kernel here. */
  boolean hasKernel(int unknown) {
    return score.kernels().of(unknown).isPresent();
  }

  public ParameterLayout layout() {
    return score.kernels().layout();
  }

  /** Returns θ in working units. */
  public double[] theta() {
    return point.theta();
  }

  /** Returns Σ in working units. */
  public DMatrixRMaj sigma() {
    return point.sigma();
  }

  /** Returns θ, followed by Σ's lower triangle by rows. */
  public double[] unknowns() {
    return point.unknowns();
  }

  /** Returns the same point in a layout with more columns, whose coefficients are zero. */
  double[] unknownsIn(ParameterLayout wider) {
    Map<String, Double> values = new HashMap<>();
    IntStream.range(0, layout().size())
        .forEach(a -> values.put(layout().name(a), layout().original(a, theta())));
    DMatrixRMaj sigma = layout().original(sigma());
    return Trial.unknowns(
        wider.working(
            IntStream.range(0, wider.size())
                .mapToDouble(a -> values.getOrDefault(wider.name(a), 0.0))
                .toArray()),
        Symmetric.of(
            sigma.numRows,
            (g, h) ->
                sigma.get(g, h) / (wider.bases().get(g).scale() * wider.bases().get(h).scale())));
  }

  /** Returns what is free among the unknowns. */
  public ParameterSpace space() {
    return space;
  }

  /** Returns the inverse of the estimates' covariance, in the directions of the space. */
  public DMatrixRMaj information() {
    return curvature.get().information(space);
  }

  /**
   * Returns J⁻¹ over all the unknowns, zero in the directions that are held; nothing if J is
   * singular.
   */
  public Optional<DMatrixRMaj> inverseSlope() {
    return Matrices.inverse(ScoreCurvature.within(curvature.get().slope(), space))
        .map(inverse -> space.expand(inverse, unknowns().length));
  }

  /** Returns the observations of one equation that the effects leave. */
  public double observations() {
    return score.likelihood().observations();
  }

  /** Tells whether the time lag of one equation's outcome enters another. */
  public boolean hasCrossLags() {
    return score.kernels().terms().stream().anyMatch(term -> term.source() != term.equation());
  }

  public ResidualProducts residuals() {
    return score.form().residuals(point);
  }

  public Convergence convergence() {
    return convergence;
  }

  /** Returns the standard deviation that the probes add to a parameter, in the data's units. */
  public double monteCarloError(int a) {
    return Math.sqrt(Math.max(0, shifts.get()[a]));
  }

  private double[] shiftVariances() {
    return Symmetric.quadratics(
        curvature.get().shifts(noise, space),
        IntStream.range(0, layout().size())
            .mapToObj(a -> Arrays.copyOf(layout().gradientOfOriginal(a), noise.numRows))
            .toArray(double[][]::new));
  }

  /** Notes what the traces rest on, if they were probed. */
  public void describe(Remarks remarks) {
    if (share() > 0) {
      remarks.note(
          "The recentred score's traces are estimated: "
              + score.means().describe()
              + ". Their Monte Carlo error is at most "
              + percent()
              + " of a standard error.");
    }
  }

  /**
   * Warns of whatever makes it doubtful; {@code where} names the model, if it is not the one
   * reported.
   */
  public void warn(String where, Remarks remarks) {
    if (kind == Kind.ONE_STEP) {
      remarks.warn(
          "The recentred score has no root near the within estimate"
              + where
              + ", as happens with very persistent outcomes or few units. These are one-step estimates: the within estimates, moved by one"
              + " Newton step towards that root, with standard errors from the within estimates. They are right when there are many periods, but with"
              + " few some bias remains and the intervals are too short.");
    }
    if (!(share() <= PROMISED)) {
      remarks.warn(
          "The probed traces leave a Monte Carlo error of "
              + percent()
              + " of a standard error"
              + where
              + ", and reaching 3% would take too long. Compare two values of "
              + Option.SEED
              + ".");
    }
  }

  private String percent() {
    return String.format(Locale.ROOT, "%.1f%%", Math.ceil(1000 * share()) / 10);
  }

  private double share() {
    return share.get();
  }
}
