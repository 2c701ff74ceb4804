package org.spatialsur.internal.estimator.iv;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.spatialsur.InputException;
import org.spatialsur.Method;
import org.spatialsur.Model;
import org.spatialsur.internal.compute.Block;
import org.spatialsur.internal.estimator.Information;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Progress;
import org.spatialsur.internal.model.EquationCount;
import org.spatialsur.internal.model.Identification;
import org.spatialsur.internal.model.ParameterLayout;
import org.spatialsur.internal.model.ParameterSpace;
import org.spatialsur.internal.model.Problem;
import org.spatialsur.internal.model.Restrictions;
import org.spatialsur.internal.model.Specification;
import org.spatialsur.internal.moments.CrossProducts;
import org.spatialsur.internal.moments.DataColumn;
import org.spatialsur.internal.spatial.operator.SpatialOperator;
import org.spatialsur.internal.spatial.operator.SystemWeights;
import org.spatialsur.internal.stats.Matrices;
import org.spatialsur.internal.stats.Symmetric;
import org.spatialsur.internal.stats.Vectors;
import org.spatialsur.internal.workspace.Workspace;

/**
 * A system after its first stage, on the same compressed columns as the likelihood. Each later
 * stage minimises a quadratic form in the weights of the working columns.
 *
 * @param space the coefficients and lags that the restrictions leave free
 * @param stages one for each equation
 */
public record ProjectedSystem(
    Specification spec,
    SystemWeights operators,
    CrossProducts sample,
    ParameterLayout layout,
    Restrictions restrictions,
    ParameterSpace space,
    List<FirstStage> stages) {
  static final double SINGULAR = 1e-12;

  /** The minimum of a quadratic form, with its curvature and the inverse of that. */
  public record Minimum(double[] theta, Information information, DMatrixRMaj covariance) {}

  static ProjectedSystem of(Workspace work, Model model, Specification spec) {
    Problem problem = work.problem();
    Instruments instruments = new Instruments(problem, model, spec);
    Set<DataColumn> terms = new LinkedHashSet<>();
    for (int g = 0; g < problem.equations(); g++) {
      terms.addAll(ownTerms(problem, spec, g));
      terms.addAll(instruments.all(g));
    }
    Progress.stage("Cross-products");
    CrossProducts sample =
        new CrossProducts(
            work.device(),
            problem.operators(),
            problem.periods(),
            terms,
            problem.fixedEffects(),
            problem.settings().threads());
    ParameterLayout layout = spec.layout(problem, sample);
    new EquationCount(problem, sample, layout, spec.effects()).require();
    Identification.require(problem, sample, layout, spec);
    int[] present = layout.present(spec.lag(), spec.error());
    Restrictions restrictions =
        new Restrictions(Option.RESTRICT, problem.settings().restrictions(), layout, present);
    return new ProjectedSystem(
        spec,
        problem.operators(),
        sample,
        layout,
        restrictions,
        restrictions.space(layout, layout.present(spec.lag(), false)),
        IntStream.range(0, problem.equations())
            .mapToObj(g -> FirstStage.of(sample, spec, layout.bases().get(g), instruments, g))
            .toList());
  }

  /** Returns an equation's Wy and regressors, and what an error filter makes of them and of y. */
  private static List<DataColumn> ownTerms(Problem problem, Specification spec, int g) {
    DataColumn outcome = DataColumn.of(problem.design().equations().get(g).response());
    List<DataColumn> terms =
        new ArrayList<>(List.of(outcome.lagged(problem.operators().lag().get(g))));
    spec.predictors(problem, g).forEach(predictor -> terms.add(predictor.term()));
    if (spec.error()) {
      SpatialOperator w = problem.operators().error().get(g);
      terms.addAll(terms.stream().map(term -> term.lagged(w)).toList());
      terms.add(outcome.lagged(w));
    }
    return terms;
  }

  /**
   * Returns the system whose columns are {@code (I − error·W)} times these, on the same
   * instruments.
   */
  ProjectedSystem filtered(double[] errors) {
    List<FirstStage> filtered = new ArrayList<>();
    for (FirstStage stage : stages) {
      int g = filtered.size();
      filtered.add(
          stage.withColumns(
              sample.strata(spec.effects()),
              CommonOps_DDRM.add(stage.columnRecipes(), -errors[g], laggedRecipes(g), null)));
    }
    return withStages(filtered);
  }

  ProjectedSystem withStages(List<FirstStage> other) {
    return new ProjectedSystem(spec, operators, sample, layout, restrictions, space, other);
  }

  /** Returns the recipes of an equation's working columns times the errors' W, as rows. */
  DMatrixRMaj laggedRecipes(int g) {
    SpatialOperator w = operators.error().get(g);
    return new DMatrixRMaj(
        layout.bases().get(g).recipes(sample, term -> term.lagged(w)).toArray(double[][]::new));
  }

  /** Returns the number of observations of one equation that the effects leave. */
  public double observations() {
    return sample.observations(spec.effects());
  }

  /** Returns one part of every equation's first stage, one below another. */
  public DMatrixRMaj stack(Function<FirstStage, DMatrixRMaj> part) {
    return CommonOps_DDRM.concatRowsMulti(stages.stream().map(part).toArray(DMatrixRMaj[]::new));
  }

  /** Returns the inner products of a part's rows, each times its equations' element of a matrix. */
  public DMatrixRMaj weighted(Function<FirstStage, DMatrixRMaj> part, DMatrixRMaj byEquation) {
    DMatrixRMaj products = weighted(part, part, byEquation);
    return Symmetric.of(products.numRows, products::get);
  }

  /** Returns the same between the rows of two parts of one shape. */
  DMatrixRMaj weighted(
      Function<FirstStage, DMatrixRMaj> left,
      Function<FirstStage, DMatrixRMaj> right,
      DMatrixRMaj byEquation) {
    int[] equationOf =
        IntStream.range(0, stages.size())
            .flatMap(g -> IntStream.range(0, left.apply(stages.get(g)).numRows).map(i -> g))
            .toArray();
    DMatrixRMaj products = Matrices.productWithTransposed(stack(left), stack(right));
    CommonOps_DDRM.elementMult(products, Slices.of(byEquation, equationOf, equationOf));
    return products;
  }

  /**
   * Returns the columns that some recipes, given as rows, make with each cell in its own period.
   */
  Block evaluate(DMatrixRMaj recipes) {
    return sample.cells(spec.effects()).columns().combine(CommonOps_DDRM.transpose(recipes, null));
  }

  /** Returns each equation's combination of a part's rows with the weights of θ, as rows. */
  public DMatrixRMaj residuals(Function<FirstStage, DMatrixRMaj> part, double[] theta) {
    return Matrices.transposedProduct(layout.weightsByEquation(theta), stack(part));
  }

  /**
   * Returns the products of each free parameter's projected column with its equation's residual, in
   * the order of {@link #byEquation}.
   *
   * @param residuals a recipe for each equation, as rows
   */
  List<ProductScores.Group> projectedTimes(DMatrixRMaj residuals) {
    DMatrixRMaj projected = stack(FirstStage::projectedRecipes);
    return IntStream.range(0, stages.size())
        .mapToObj(
            g ->
                new ProductScores.Group(
                    Slices.rows(projected, Arrays.stream(free(g)).map(layout::column).toArray()),
                    CommonOps_DDRM.extractRow(residuals, g, null).data))
        .toList();
  }

  /**
   * Returns the columns of a matrix over θ that belong to free parameters, equation by equation.
   */
  DMatrixRMaj byEquation(DMatrixRMaj matrix) {
    int[] order = IntStream.range(0, stages.size()).flatMap(g -> Arrays.stream(free(g))).toArray();
    return Slices.columns(matrix, order);
  }

  /** Returns an equation's coefficients and its lag, if it has one. */
  private int[] free(int g) {
    return Arrays.stream(space.free()).filter(a -> layout.equation(a) == g).toArray();
  }

  /** Minimises a quadratic form in the working columns' weights, within a space. */
  public Minimum minimise(DMatrixRMaj form, ParameterSpace within) {
    int[] columns = Arrays.stream(within.free()).map(layout::column).toArray();
    double[] start = within.nearest(new double[layout.size()], layout);
    Information information =
        new Information(
            within.reduce(Symmetric.select(form, columns)), within, start.length, SINGULAR);
    DMatrixRMaj covariance = information.inverse().orElseThrow(ProjectedSystem::notIdentified);
    double[] gradient =
        new ParameterSpace(within.free(), List.of(), new double[0])
            .expand(
                Vectors.select(Symmetric.times(form, layout.weights(start)), columns),
                start.length);
    return new Minimum(
        Vectors.plus(start, 1, Symmetric.times(covariance, gradient)), information, covariance);
  }

  static InputException notIdentified() {
    return new InputException(
        "The instruments do not identify the parameters: the endogenous regressors'"
            + " projections are collinear with the other regressors.\n"
            + "Add instruments, or use "
            + Option.METHOD.with(Method.ML)
            + ".");
  }
}
