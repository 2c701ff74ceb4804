package org.spatialsur.internal.regimes;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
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
import org.spatialsur.internal.data.NewUnitData;
import org.spatialsur.internal.estimator.RSquared;
import org.spatialsur.internal.message.Names;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.settings.Settings;
import org.spatialsur.internal.workspace.RunRecord;

/**
 * The regimes' fits as one system, which has an equation {@code y[regime]} for each outcome and
 * regime.
 */
public final class JointFit implements Fit {
  private final RegimeResults<Fit> fits;
  private final RSquared rSquared;
  private final Settings settings;
  private final JointEstimates estimates;
  private final List<TestResult> tests;
  private final RunRecord run;

  public JointFit(RegimeResults<Fit> fits, RSquared rSquared, Settings settings) {
    this.fits = fits;
    this.rSquared = rSquared;
    this.settings = settings;
    estimates = new JointEstimates(fits, settings);
    Remarks remarks = fits.designs().remarks();
    tests =
        Stream.concat(
                JointTests.labelled(fits.map(Fit::tests)).stream(),
                estimates.chow(remarks).stream())
            .toList();
    run = JointRun.of(fits.map(Fit::run), remarks, settings.restrictions());
  }

  @Override
  public Model model() {
    return fits.first().model();
  }

  @Override
  public Method method() {
    return fits.first().method();
  }

  @Override
  public Effects effects() {
    return fits.first().effects();
  }

  @Override
  public ErrorProcess errorProcess() {
    return fits.first().errorProcess();
  }

  @Override
  public List<String> equations() {
    return fits.joined((regime, fit) -> fit.equations());
  }

  @Override
  public List<Parameter> parameters() {
    return estimates.parameters();
  }

  @Override
  public Parameter parameter(String name) {
    return parameters().get(estimates.position(name));
  }

  @Override
  public double covariance(String first, String second) {
    return estimates.covariance().get(estimates.position(first), estimates.position(second));
  }

  @Override
  public double[][] covarianceMatrix() {
    return estimates.covariance().get2DData();
  }

  @Override
  public Covariance sigma() {
    return new JointSigma(fits.map(Fit::sigma).all());
  }

  @Override
  public Optional<Covariance> sigmaEffects() {
    return fits.first()
        .sigmaEffects()
        .map(first -> new JointSigma(fits.mapPresent(Fit::sigmaEffects).all()));
  }

  @Override
  public Optional<Likelihood> likelihood() {
    return JointLikelihood.sum(fits.map(Fit::likelihood).all());
  }

  @Override
  public double rSquared(String equation) {
    return rSquared.byEquation()[indexOf(equation)];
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
    return estimates.wald(List.of(hypotheses));
  }

  @Override
  public Convergence convergence() {
    return JointLikelihood.convergence(fits.all());
  }

  @Override
  public RunInfo run() {
    return run;
  }

  @Override
  public Impacts impacts(Bootstrap bootstrap, int draws) {
    return impacts(bootstrap, draws, 0);
  }

  @Override
  public Impacts impacts(Bootstrap bootstrap, int draws, int horizon) {
    RegimeResults<Impacts> parts = fits.map(fit -> fit.impacts(bootstrap, draws, horizon));
    return new JointImpacts(parts, JointRun.after(run, parts.map(Impacts::run)));
  }

  @Override
  public Fit listingPeriodDummies() {
    return new JointFit(fits.map(Fit::listingPeriodDummies), rSquared, settings);
  }

  @Override
  public OptionalDouble largestRoot() {
    List<OptionalDouble> roots = fits.map(Fit::largestRoot).all();
    return roots.contains(OptionalDouble.empty())
        ? OptionalDouble.empty()
        : roots.stream().flatMapToDouble(OptionalDouble::stream).max();
  }

  @Override
  public UnitImpacts unitImpacts() {
    return JointUnitImpacts.of(fits.map(Fit::unitImpacts), run);
  }

  @Override
  public UnitEffects unitEffects() {
    return JointEffects.ofUnits(fits.map(Fit::unitEffects), run);
  }

  @Override
  public AllEffects allEffects() {
    return JointEffects.ofAll(fits.map(Fit::allEffects), run);
  }

  @Override
  public Predictions predict() {
    return JointPredictions.of(fits.map(Fit::predict), run);
  }

  @Override
  public Predictions predict(Table newData) {
    fits.designs().checkNewData(newData);
    return JointPredictions.of(fits.map(fit -> fit.predict(newData)), run);
  }

  @Override
  public NewUnitPredictions predictNewUnits(
      Table newUnits,
      List<Weights> weights,
      List<Weights> errorWeights,
      List<Weights> durbinWeights) {
    return JointNewUnits.of(
        fits, new NewUnitData(newUnits, weights, errorWeights, durbinWeights), run);
  }

  @Override
  public Forecasts forecast(int horizon) {
    return JointForecasts.of(fits, null, horizon, run);
  }

  @Override
  public Forecasts forecast(Table newData, int horizon) {
    return JointForecasts.of(fits, newData, horizon, run);
  }

  @Override
  public List<ProfilePoint> profile(String spatialParameter) {
    Fit own = fits.all().get(fits.regimeOf(indexOf(parameter(spatialParameter).equation())));
    double others = JointLikelihood.besides(own, fits.all());
    return own.profile(spatialParameter).stream()
        .filter(point -> !Double.isNaN(others))
        .map(point -> new ProfilePoint(point.value(), point.logLikelihood() + others))
        .toList();
  }

  private int indexOf(String equation) {
    List<String> names = equations();
    if (!names.contains(equation)) {
      throw new InputException(
          "The fit has no equation " + equation + "." + Names.suggestion(equation, names));
    }
    return names.indexOf(equation);
  }
}
