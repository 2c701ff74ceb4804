package org.spatialsur.internal.estimator.iv;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.spatialsur.Convergence;
import org.spatialsur.Fit;
import org.spatialsur.InputException;
import org.spatialsur.Method;
import org.spatialsur.Model;
import org.spatialsur.TestResult;
import org.spatialsur.internal.estimator.RSquared;
import org.spatialsur.internal.estimator.Workspace;
import org.spatialsur.internal.estimator.ml.SearchReport;
import org.spatialsur.internal.fitted.FittedModel;
import org.spatialsur.internal.fitted.ParameterEstimates;
import org.spatialsur.internal.fitted.RunRecord;
import org.spatialsur.internal.fitted.SigmaEstimate;
import org.spatialsur.internal.hypothesis.LagrangeMultiplier;
import org.spatialsur.internal.job.FitFacade;
import org.spatialsur.internal.likelihood.LikelihoodCache;
import org.spatialsur.internal.message.Numbers;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.model.Collinearity;
import org.spatialsur.internal.model.EquationBasis;
import org.spatialsur.internal.model.ParameterLayout;
import org.spatialsur.internal.model.ParameterSpace;
import org.spatialsur.internal.model.Problem;
import org.spatialsur.internal.model.Restrictions;
import org.spatialsur.internal.model.Specification;
import org.spatialsur.internal.moments.CrossProducts;
import org.spatialsur.internal.moments.DataColumn;
import org.spatialsur.internal.moments.Stratum;
import org.spatialsur.internal.spatial.operator.SpatialOperator;
import org.spatialsur.internal.stats.Symmetric;
import org.spatialsur.internal.stats.Tails;
import org.spatialsur.internal.stats.Vectors;

/** Three-stage least squares, on the same compressed columns as the likelihood. */
public final class ThreeStageSolution {
  /** Staiger and Stock's rule of thumb. */
  private static final double WEAK_F = 10;

  /** In standard errors. */
  private static final double NOTICEABLE_LEAKAGE = 0.5;

  private final Workspace work;
  private final Specification spec;
  private final CrossProducts sample;
  private final ParameterLayout layout;
  private final Restrictions restrictions;
  private final ParameterSpace space;
  private final List<FirstStage> stages = new ArrayList<>();
  private final double observations;

  /**
   * The minimum of a quadratic form in the working columns' weights, and the inverse of its
   * Hessian.
   */
  private record Minimum(double[] theta, DMatrixRMaj covariance) {}

  public ThreeStageSolution(Workspace work, Specification spec) {
    this.work = work;
    this.spec = spec;
    Problem problem = work.problem();
    Instruments instruments = new Instruments(problem, spec);
    Set<DataColumn> terms = new LinkedHashSet<>();
    for (int g = 0; g < problem.equations(); g++) {
      terms.add(
          DataColumn.of(problem.design().equations().get(g).response())
              .lagged(problem.operators().lag().get(g)));
      spec.predictors(problem, g).forEach(predictor -> terms.add(predictor.term()));
      terms.addAll(instruments.all(g));
    }
    problem.progress("Cross-products", 0, 0);
    sample =
        new CrossProducts(
            work.device(),
            problem.operators(),
            problem.periods(),
            terms,
            problem.settings().threads());
    layout = LikelihoodCache.layout(problem, sample, spec);
    restrictions =
        new Restrictions(
            Option.RESTRICT,
            problem.settings().restrictions(),
            layout,
            layout.present(spec.lag(), false));
    space = restrictions.space(layout, layout.present(spec.lag(), false));
    for (int g = 0; g < problem.equations(); g++) {
      stages.add(FirstStage.of(sample, spec, layout.bases().get(g), instruments, g));
    }
    observations = sample.strata(spec.effects()).stream().mapToDouble(Stratum::observations).sum();
  }

  public ParameterEstimates estimates() {
    return estimates(sigma());
  }

  public Fit result(Remarks remarks) {
    DMatrixRMaj sigma = sigma();
    ParameterEstimates estimates = estimates(sigma);
    Model model = work.settings().model();
    SearchReport.regressors(work.problem(), model, layout, remarks);
    List<TestResult> tests = new ArrayList<>();
    stages.forEach(stage -> tests.addAll(stage.strength()));
    tests.stream()
        .filter(test -> test.statistic() < WEAK_F)
        .forEach(
            test ->
                remarks.warn(
                    "The instruments are weak: "
                        + test.name()
                        + " is "
                        + Numbers.brief(test.statistic())
                        + ", below 10. The estimates may be biased, and their intervals too"
                        + " short."));
    overidentification(sigma, remarks).ifPresent(tests::add);
    warn(estimates, remarks);
    double leakage = leakage(sigma);
    if (leakage > NOTICEABLE_LEAKAGE) {
      remarks.warn(
          "One equation's instruments predict another's endogenous regressors, which moves the"
              + " estimates by up to "
              + Numbers.brief(leakage)
              + " standard errors. Pass "
              + Option.SHARED_INSTRUMENTS
              + " to avoid that bias.");
    }

    RunRecord run =
        work.run(remarks, Map.of("model", model.toString(), "effects", spec.effects().toString()));
    return new FitFacade(
        new FittedModel(work.problem(), model, spec, estimates, Map.of(), run),
        estimates.parameters(a -> 0),
        SigmaEstimate.withoutErrors(layout.original(sigma)),
        Optional.empty(),
        Optional.empty(),
        rSquared(estimates.theta()),
        List.copyOf(tests),
        new Convergence("3SLS has a closed form", List.of(), 0, List.of()));
  }

  private RSquared rSquared(double[] theta) {
    DMatrixRMaj recipes =
        new DMatrixRMaj(
            layout.bases().stream()
                .flatMap(basis -> basis.recipes(sample, term -> term).stream())
                .toArray(double[][]::new));
    DMatrixRMaj residuals =
        CommonOps_DDRM.multTransA(recipes, layout.weightsByEquation(theta), null);
    IntFunction<DMatrixRMaj> withData =
        s -> sample.strata(spec.effects()).get(s).productsWith(residuals);
    return RSquared.of(
        sample,
        layout,
        spec.effects(),
        withData,
        s -> CommonOps_DDRM.multTransA(residuals, withData.apply(s), null));
  }

  /** Returns the covariance of the unrestricted 2SLS residuals. */
  private DMatrixRMaj sigma() {
    ParameterSpace free = new ParameterSpace(space.free(), List.of(), new double[0]);
    double[] theta =
        minimise(
                weighted(stack(FirstStage::projected), CommonOps_DDRM.identity(stages.size())),
                free)
            .theta();
    DMatrixRMaj residuals =
        CommonOps_DDRM.multTransA(
            layout.weightsByEquation(theta), stack(FirstStage::columns), null);
    DMatrixRMaj products = CommonOps_DDRM.multTransB(residuals, residuals, null);
    Collinearity.requireRegular(products, layout);
    return Symmetric.scaled(1 / observations, products);
  }

  private ParameterEstimates estimates(DMatrixRMaj sigma) {
    Minimum minimum =
        minimise(weighted(thirdStageColumns(), Symmetric.inverse(sigma, 0).orElseThrow()), space);
    return new ParameterEstimates(
        layout,
        space.free(),
        minimum.theta(),
        work.settings().standardErrors() ? minimum.covariance() : null,
        restrictions,
        Tails.normalHalfWidth(work.settings().confidence()));
  }

  /** Returns the projected regressors, with the outcomes as they are. */
  private DMatrixRMaj thirdStageColumns() {
    DMatrixRMaj columns = stack(FirstStage::projected);
    for (int g = 0; g < stages.size(); g++) {
      CommonOps_DDRM.insert(
          CommonOps_DDRM.extractRow(stages.get(g).columns(), EquationBasis.OUTCOME, null),
          columns,
          layout.firstColumn(g),
          0);
    }
    return columns;
  }

  /**
   * GLS on projections is consistent only if each equation's first-stage residuals are orthogonal
   * to the other equations' projections. Returns how far, in standard errors, their correlation
   * moves the estimates.
   */
  private double leakage(DMatrixRMaj sigma) {
    DMatrixRMaj precision = Symmetric.inverse(sigma, 0).orElseThrow();
    DMatrixRMaj third = thirdStageColumns();
    Minimum minimum = minimise(weighted(third, precision), space);
    DMatrixRMaj firstStageResiduals =
        CommonOps_DDRM.subtract(stack(FirstStage::columns), third, null);
    DMatrixRMaj products =
        CommonOps_DDRM.multTransB(
            third,
            CommonOps_DDRM.multTransA(
                layout.weightsByEquation(minimum.theta()), firstStageResiduals, null),
            null);
    double[] push = new double[layout.size()];
    for (int a : space.free()) {
      for (int h = 0; h < stages.size(); h++) {
        push[a] += precision.get(layout.equation(a), h) * products.get(layout.column(a), h);
      }
    }
    double[] shift = Symmetric.times(minimum.covariance(), push);
    return Arrays.stream(space.free())
        .mapToObj(layout::gradientOfOriginal)
        .mapToDouble(
            gradient ->
                Math.abs(Vectors.dot(gradient, shift))
                    / Math.sqrt(Symmetric.quadratic(minimum.covariance(), gradient)))
        .filter(Double::isFinite)
        .max()
        .orElse(0);
  }

  /** Returns Hansen and Sargan's J: the least value of {@code e'Z(Z'(Σ ⊗ I)Z)⁻¹Z'e}. */
  private Optional<TestResult> overidentification(DMatrixRMaj sigma, Remarks remarks) {
    DMatrixRMaj instruments = stack(FirstStage::instruments);
    int df = instruments.numRows - space.dimension();
    if (df == 0) {
      return new LagrangeMultiplier(work, remarks)
          .leaveOut("overidentification", "there are just as many instruments as parameters");
    }
    int[] equationOf =
        IntStream.range(0, stages.size())
            .flatMap(g -> IntStream.range(0, stages.get(g).instruments().numRows).map(i -> g))
            .toArray();
    DMatrixRMaj products = CommonOps_DDRM.multTransB(instruments, instruments, null);
    DMatrixRMaj weight =
        Symmetric.inverse(
                Symmetric.of(
                    products.numRows,
                    (i, j) -> sigma.get(equationOf[i], equationOf[j]) * products.get(i, j)),
                0)
            .orElseThrow();
    DMatrixRMaj moments = new DMatrixRMaj(layout.size(), instruments.numRows);
    for (int g = 0, first = 0; g < stages.size(); first += stages.get(g++).instruments().numRows) {
      CommonOps_DDRM.insert(stages.get(g).loadings(), moments, layout.firstColumn(g), first);
    }
    DMatrixRMaj form = Symmetric.sandwich(moments, weight);
    double statistic =
        Math.max(0, Symmetric.quadratic(form, layout.weights(minimise(form, space).theta())));
    String hypothesis =
        "the instruments are uncorrelated with the errors"
            + (restrictions.hypotheses().isEmpty() ? "" : ", and the restrictions hold");
    return Optional.of(
        LagrangeMultiplier.chiSquared("overidentification", hypothesis, statistic, df));
  }

  private void warn(ParameterEstimates estimates, Remarks remarks) {
    for (int g = 0; g < stages.size(); g++) {
      SpatialOperator w = work.problem().operators().lag().get(g);
      double lag = estimates.value(layout.lag(g));
      if (lag != 0 && !w.admits(lag)) {
        remarks.warn(
            layout.name(layout.lag(g))
                + " = "
                + Numbers.brief(lag)
                + " is outside its range, "
                + Numbers.brief(w.range().lower())
                + " to "
                + Numbers.brief(w.range().upper())
                + ". The model is then explosive, and has no impacts or predictions.");
      }
    }
  }

  /** Returns the working columns' inner products, each times its equations' element of a matrix. */
  private DMatrixRMaj weighted(DMatrixRMaj columns, DMatrixRMaj byEquation) {
    int[] equationOf =
        IntStream.range(0, stages.size())
            .flatMap(
                g -> IntStream.range(layout.firstColumn(g), layout.firstColumn(g + 1)).map(i -> g))
            .toArray();
    DMatrixRMaj products = CommonOps_DDRM.multTransB(columns, columns, null);
    return Symmetric.of(
        products.numRows,
        (i, j) -> byEquation.get(equationOf[i], equationOf[j]) * products.get(i, j));
  }

  private DMatrixRMaj stack(Function<FirstStage, DMatrixRMaj> part) {
    return CommonOps_DDRM.concatRowsMulti(stages.stream().map(part).toArray(DMatrixRMaj[]::new));
  }

  private Minimum minimise(DMatrixRMaj form, ParameterSpace within) {
    int[] columns = Arrays.stream(within.free()).map(layout::column).toArray();
    double[] start = within.nearest(new double[layout.size()], layout);
    DMatrixRMaj inverse =
        Symmetric.inverse(within.reduce(Symmetric.select(form, columns)), 1e-12)
            .orElseThrow(
                () ->
                    new InputException(
                        "The instruments do not identify the parameters: the endogenous regressors'"
                            + " projections are collinear with the other regressors.\n"
                            + "Add instruments, or use "
                            + Option.METHOD.with(Method.ML)
                            + "."));
    DMatrixRMaj covariance = within.expand(inverse, start.length);
    double[] gradient =
        new ParameterSpace(within.free(), List.of(), new double[0])
            .expand(
                Vectors.select(Symmetric.times(form, layout.weights(start)), columns),
                start.length);
    return new Minimum(Vectors.plus(start, 1, Symmetric.times(covariance, gradient)), covariance);
  }
}
