package org.spatialsur.internal.job;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.ejml.data.DMatrixRMaj;
import org.spatialsur.AllEffects;
import org.spatialsur.Bootstrap;
import org.spatialsur.Convergence;
import org.spatialsur.Covariance;
import org.spatialsur.Effects;
import org.spatialsur.ErrorProcess;
import org.spatialsur.Fit;
import org.spatialsur.Forecasts;
import org.spatialsur.Impacts;
import org.spatialsur.InputException;
import org.spatialsur.Likelihood;
import org.spatialsur.Method;
import org.spatialsur.Model;
import org.spatialsur.NewUnitPredictions;
import org.spatialsur.Parameter;
import org.spatialsur.Predictions;
import org.spatialsur.RunInfo;
import org.spatialsur.Table;
import org.spatialsur.TestResult;
import org.spatialsur.UnitEffects;
import org.spatialsur.UnitImpacts;
import org.spatialsur.Weights;
import org.spatialsur.internal.Lazy;
import org.spatialsur.internal.data.NewUnitData;
import org.spatialsur.internal.estimator.RSquared;
import org.spatialsur.internal.fitted.FittedModel;
import org.spatialsur.internal.fitted.ParameterEstimates;
import org.spatialsur.internal.fitted.ProfileLikelihood;
import org.spatialsur.internal.hypothesis.Wald;
import org.spatialsur.internal.impacts.AverageImpacts;
import org.spatialsur.internal.impacts.ImpactChoices;
import org.spatialsur.internal.impacts.ImpactsByUnit;
import org.spatialsur.internal.impacts.dynamic.LargestRoot;
import org.spatialsur.internal.message.Names;
import org.spatialsur.internal.model.EquationBasis;
import org.spatialsur.internal.model.Problem;
import org.spatialsur.internal.predict.EffectsByLevel;
import org.spatialsur.internal.predict.ExpectedOutcomes;
import org.spatialsur.internal.predict.ForecastOutcomes;
import org.spatialsur.internal.predict.NewUnitOutcomes;
import org.spatialsur.internal.predict.RecoveredEffects;
import org.spatialsur.internal.stats.Symmetric;

/** The class behind {@link Fit}. */
final class FitFacade implements Fit {
  private final FittedModel fitted;
  private final List<Parameter> parameters;
  private final Covariance sigma;
  private final Optional<Covariance> sigmaEffects;
  private final Optional<Likelihood> likelihood;
  private final RSquared rSquared;
  private final List<TestResult> tests;
  private final Convergence convergence;
  private final Lazy<Map<String, List<ProfilePoint>>> profiles;
  private final Lazy<OptionalDouble> largestRoot;
  private final boolean listsPeriodDummies;

  FitFacade(
      FittedModel fitted,
      List<Parameter> parameters,
      Covariance sigma,
      Optional<Covariance> sigmaEffects,
      Optional<Likelihood> likelihood,
      RSquared rSquared,
      List<TestResult> tests,
      Convergence convergence) {
    this.fitted = fitted;
    this.parameters = parameters;
    this.sigma = sigma;
    this.sigmaEffects = sigmaEffects;
    this.likelihood = likelihood;
    this.rSquared = rSquared;
    this.tests = tests;
    this.convergence = convergence;
    profiles = new Lazy<>(() -> likelihood.isEmpty() ? Map.of() : ProfileLikelihood.of(fitted));
    largestRoot = new Lazy<>(() -> LargestRoot.of(fitted));
    listsPeriodDummies = false;
  }

  private FitFacade(FitFacade other, boolean listsPeriodDummies) {
    fitted = other.fitted;
    parameters = other.parameters;
    sigma = other.sigma;
    sigmaEffects = other.sigmaEffects;
    likelihood = other.likelihood;
    rSquared = other.rSquared;
    tests = other.tests;
    convergence = other.convergence;
    profiles = other.profiles;
    largestRoot = other.largestRoot;
    this.listsPeriodDummies = listsPeriodDummies;
  }

  @Override
  public Model model() {
    return fitted.model();
  }

  @Override
  public Method method() {
    return fitted.problem().settings().method();
  }

  @Override
  public Effects effects() {
    return fitted.spec().effects();
  }

  @Override
  public ErrorProcess errorProcess() {
    return fitted.spec().process();
  }

  @Override
  public List<String> equations() {
    return fitted.layout().bases().stream().map(EquationBasis::name).toList();
  }

  @Override
  public List<Parameter> parameters() {
    return parameters;
  }

  @Override
  public Parameter parameter(String name) {
    return parameters.get(fitted.estimates().position(name));
  }

  @Override
  public double covariance(String first, String second) {
    ParameterEstimates estimates = fitted.estimates();
    return estimates
        .covariance(
            estimates.present()[estimates.position(first)],
            estimates.present()[estimates.position(second)])
        .get(0, 1);
  }

  @Override
  public double[][] covarianceMatrix() {
    ParameterEstimates estimates = fitted.estimates();
    DMatrixRMaj matrix = estimates.covariance(estimates.present());
    // Rounding leaves the product slightly asymmetric, which other programs refuse to factorise.
    return Symmetric.of(matrix.numRows, matrix::get).get2DData();
  }

  @Override
  public Covariance sigma() {
    return sigma;
  }

  @Override
  public Optional<Covariance> sigmaEffects() {
    return sigmaEffects;
  }

  @Override
  public Optional<Likelihood> likelihood() {
    return likelihood;
  }

  @Override
  public double rSquared(String equation) {
    int g = equations().indexOf(equation);
    if (g < 0) {
      throw new InputException(
          "The fit has no equation " + equation + "." + Names.suggestion(equation, equations()));
    }
    return rSquared.byEquation()[g];
  }

  /** Returns the sums behind R², which separate fits must pool. */
  RSquared explained() {
    return rSquared;
  }

  @Override
  public double pooledRSquared() {
    return rSquared.pooled();
  }

  @Override
  public List<TestResult> tests() {
    return tests;
  }

  @Override
  public TestResult wald(String... hypotheses) {
    return Wald.test(fitted.estimates(), List.of(hypotheses));
  }

  @Override
  public Convergence convergence() {
    return convergence;
  }

  @Override
  public RunInfo run() {
    return fitted.run();
  }

  @Override
  public Impacts impacts(Bootstrap bootstrap, int draws) {
    return impacts(bootstrap, draws, 0);
  }

  @Override
  public Impacts impacts(Bootstrap bootstrap, int draws, int horizon) {
    if (bootstrap != Bootstrap.PARAMETRIC) {
      Problem problem = fitted.problem();
      new PeakMemory(problem.settings(), problem.design(), fitted.model().hasDurbin())
          .requireForRefits();
    }
    return AverageImpacts.of(
        fitted,
        Register.estimator(method()),
        new ImpactChoices(bootstrap, draws, horizon, listsPeriodDummies));
  }

  /** Returns the same fit of a problem with other operators, whose units are in the same order. */
  FitFacade of(Problem problem) {
    return new FitFacade(
        new FittedModel(
            problem,
            fitted.model(),
            fitted.spec(),
            fitted.estimates(),
            fitted.logDeterminants(),
            fitted.run()),
        parameters,
        sigma,
        sigmaEffects,
        likelihood,
        rSquared,
        tests,
        convergence);
  }

  @Override
  public Fit listingPeriodDummies() {
    return new FitFacade(this, true);
  }

  @Override
  public OptionalDouble largestRoot() {
    return largestRoot.get();
  }

  @Override
  public UnitImpacts unitImpacts() {
    return ImpactsByUnit.of(fitted, listsPeriodDummies);
  }

  @Override
  public UnitEffects unitEffects() {
    return RecoveredEffects.of(fitted, sigma);
  }

  @Override
  public AllEffects allEffects() {
    return EffectsByLevel.of(fitted, sigma);
  }

  @Override
  public Predictions predict() {
    return ExpectedOutcomes.of(fitted, sigma, sigmaEffects, null);
  }

  @Override
  public Predictions predict(Table newData) {
    return ExpectedOutcomes.of(fitted, sigma, sigmaEffects, newData);
  }

  @Override
  public NewUnitPredictions predictNewUnits(
      Table newUnits,
      List<Weights> weights,
      List<Weights> errorWeights,
      List<Weights> durbinWeights) {
    return NewUnitOutcomes.of(
        fitted,
        sigma,
        sigmaEffects,
        new NewUnitData(newUnits, weights, errorWeights, durbinWeights));
  }

  @Override
  public Forecasts forecast(int horizon) {
    return ForecastOutcomes.of(fitted, sigma, sigmaEffects, null, horizon, largestRoot());
  }

  @Override
  public Forecasts forecast(Table newData, int horizon) {
    return ForecastOutcomes.of(fitted, sigma, sigmaEffects, newData, horizon, largestRoot());
  }

  @Override
  public List<ProfilePoint> profile(String spatialParameter) {
    if (!parameter(spatialParameter).isSpatial()) {
      throw new InputException(
          spatialParameter + " is not a lag or an error parameter, so it has no profile.");
    }
    return profiles.get().getOrDefault(spatialParameter, List.of());
  }
}
