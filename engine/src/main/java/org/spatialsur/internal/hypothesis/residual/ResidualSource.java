package org.spatialsur.internal.hypothesis.residual;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.spatialsur.Effects;
import org.spatialsur.Model;
import org.spatialsur.internal.design.Regressor;
import org.spatialsur.internal.design.Variable;
import org.spatialsur.internal.effects.WorkingCells;
import org.spatialsur.internal.estimator.Solution;
import org.spatialsur.internal.estimator.iv.Instruments;
import org.spatialsur.internal.fitted.FittedEquations;
import org.spatialsur.internal.fitted.FittedModel;
import org.spatialsur.internal.fitted.ParameterEstimates;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.model.ParameterLayout;
import org.spatialsur.internal.model.ParameterSpace;
import org.spatialsur.internal.model.Problem;
import org.spatialsur.internal.model.Specification;
import org.spatialsur.internal.moments.DataColumn;
import org.spatialsur.internal.spatial.operator.SpatialOperator;
import org.spatialsur.internal.stats.Field;
import org.spatialsur.internal.stats.Span;
import org.spatialsur.internal.stats.Symmetric;
import org.spatialsur.internal.stats.Vectors;
import org.spatialsur.internal.workspace.Workspace;

/** Sorts a fit's columns by whether least squares can estimate their coefficients. */
final class ResidualSource {
  /** Three terms of {@code W(I − lag·W)⁻¹Xβ} make a good instrument, and need no solve. */
  private static final int INSTRUMENT_TERMS = 3;

  private final Problem problem;
  private final Specification spec;
  private final ParameterLayout layout;
  private final ParameterEstimates estimates;
  private final FittedEquations equations;
  private final WithinProjection within;
  private final Optional<Instruments> instruments;
  private final Optional<ParameterSpace> restricted;
  private final Field disturbances;

  ResidualSource(Workspace work, Solution solution, boolean instrumented) {
    problem = work.problem();
    spec = solution.spec();
    layout = solution.layout();
    Model model = work.settings().model();
    estimates = solution.estimates(null, work.settings().confidence());
    equations =
        new FittedEquations(
            new FittedModel(
                problem, model, spec, estimates, Map.of(), work.run(new Remarks(), Map.of())),
            work.device());
    // Random effects are removed as fixed ones are, which leaves the errors of each period.
    Effects removed = spec.effects() == Effects.RANDOM ? Effects.FIXED : spec.effects();
    within = new WithinProjection(problem.fixedEffects().apply(removed), work.settings().seed());
    instruments =
        instrumented ? Optional.of(new Instruments(problem, model, spec)) : Optional.empty();
    restricted =
        spec.has(Specification.Modifier.RESTRICTED)
            ? Optional.of(solution.restrictions().space(layout, estimates.present()))
            : Optional.empty();
    disturbances =
        spec.error() && !work.likelihoods().filterKeepsEffects(spec)
            ? equations.disturbances(sigma(solution))
            : equations.remainders();
  }

  private static DMatrixRMaj sigma(Solution solution) {
    return Symmetric.of(solution.layout().equations(), solution.sigma(null)::estimate);
  }

  WithinProjection within() {
    return within;
  }

  FittedEquations equations() {
    return equations;
  }

  /**
   * Tells whether removing the effects has made an outcome's time lag correlated with the errors.
   */
  boolean hasNickellBias() {
    return problem.design().isDynamic() && !within.effects().arePeriodsAtMost();
  }

  /** Tells whether an equation has an outcome's time lag. */
  boolean isDynamic(int g) {
    return coefficients(g).anyMatch(this::isTimeLag);
  }

  /** Tells whether a neighbour's outcome, of any period, is a regressor. */
  boolean hasSpatialFeedback() {
    return equations.feedback().stream().anyMatch(term -> !term.lags().isEmpty());
  }

  /** Tells whether an equation has a lag or an endogenous regressor. */
  boolean hasEndogenous(int g) {
    return spec.lag() || coefficients(g).anyMatch(this::isEndogenous);
  }

  /** Returns the fit's innovations, which may still hold the effects. */
  double[] innovations(int g) {
    return whitened(g, disturbances.part(g));
  }

  /** Returns the exogenous regressors, without any observation weights. */
  Stream<double[]> regressors(int g) {
    return exogenous(g).mapToObj(a -> problem.operators().timesRoots(equations.column(a), -1));
  }

  /** Returns the filtered combinations of those in which the restrictions let coefficients move. */
  Stream<double[]> freeColumns(int g) {
    int[] own = exogenous(g).toArray();
    return restricted
        .map(space -> freeDirections(space, own))
        .filter(directions -> directions.size() < own.length)
        .map(
            directions ->
                directions.stream().map(direction -> equations.combination(g, own, direction)))
        .orElseGet(() -> Arrays.stream(own).mapToObj(equations::column))
        .map(column -> whitened(g, column));
  }

  private List<double[]> freeDirections(ParameterSpace space, int[] own) {
    List<double[]> gradients = Arrays.stream(own).mapToObj(layout::gradientOfOriginal).toList();
    double[] scales = gradients.stream().mapToDouble(Vectors::norm).toArray();
    Span span = new Span();
    for (int j = 0; j < space.dimension(); j++) {
      double[] step = space.expand(Vectors.unit(space.dimension(), j), layout.size());
      double[] move = new double[own.length];
      Arrays.setAll(move, i -> Vectors.dot(gradients.get(i), step) / scales[i]);
      span.add(move, Annihilator.NEGLIGIBLE);
    }
    return span.basis().stream().map(direction -> Vectors.product(direction, scales)).toList();
  }

  /** Returns Wy and the endogenous regressors. */
  Stream<double[]> endogenousColumns(int g) {
    IntStream lag = spec.lag() ? IntStream.of(layout.lag(g)) : IntStream.empty();
    return IntStream.concat(lag, coefficients(g).filter(this::isEndogenous))
        .filter(a -> !isFixed(a))
        .mapToObj(a -> whitened(g, equations.column(a)));
  }

  private boolean isFixed(int a) {
    int position = Arrays.binarySearch(estimates.present(), a);
    return estimates.restrictions().fixedValue(position).isPresent();
  }

  /** Returns their instruments. A lag alone gets just one, since more would overfit it. */
  Stream<double[]> instruments(int g) {
    return instruments
        .filter(known -> coefficients(g).anyMatch(this::isEndogenous))
        .map(known -> known.all(g).stream().map(this::values))
        .orElseGet(() -> Stream.of(expectedLag(g)));
  }

  private double[] expectedLag(int g) {
    int[] own = exogenous(g).toArray();
    double[] mean =
        equations.combination(g, own, Arrays.stream(own).mapToDouble(estimates::value).toArray());
    double[] lagged = new double[mean.length];
    for (int k = 0; k < INSTRUMENT_TERMS; k++) {
      double[] outcome = Vectors.plus(mean, estimates.value(layout.lag(g)), lagged);
      lagged = equations.lag(problem.operators().lag().get(g), outcome);
    }
    return lagged;
  }

  private double[] values(DataColumn column) {
    Variable variable = column.variable();
    WorkingCells cells = within.effects().cells();
    double[] field =
        variable == null
            ? IntStream.range(0, cells.size()).mapToDouble(cells::root).toArray()
            : equations.field(variable.values());
    for (SpatialOperator w : column.lags()) {
      field = equations.lag(w, field);
    }
    return field;
  }

  private double[] whitened(int g, double[] field) {
    return spec.error() ? equations.whiten(g, field) : field;
  }

  private IntStream coefficients(int g) {
    return IntStream.range(0, layout.coefficients()).filter(a -> layout.equation(a) == g);
  }

  private IntStream exogenous(int g) {
    return coefficients(g).filter(a -> !isEndogenous(a) && !(isTimeLag(a) && hasNickellBias()));
  }

  private boolean isEndogenous(int a) {
    return instruments.filter(known -> known.isEndogenous(layout.predictor(a))).isPresent();
  }

  private boolean isTimeLag(int a) {
    Regressor regressor = layout.predictor(a).regressor();
    return regressor != null && regressor.variable().outcomeLag() != null;
  }
}
