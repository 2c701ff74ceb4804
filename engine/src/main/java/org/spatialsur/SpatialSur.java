package org.spatialsur;

import java.util.List;
import java.util.function.Consumer;
import org.spatialsur.internal.Version;
import org.spatialsur.internal.job.Job;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Refusals;
import org.spatialsur.internal.settings.CovarianceChoice;
import org.spatialsur.internal.settings.RegimeChoice;
import org.spatialsur.internal.settings.Settings;

/**
 * A model with its options, ready to be fitted or tested. Immutable: each {@code with} method
 * returns a changed copy.
 *
 * <pre>{@code
 * SpatialData data = SpatialData.of(Tables.read(csv), WeightsFiles.read(gal)).withId("FIPS");
 * Fit fit = SpatialSur.model(Model.SLM, "HR80 | DV80 ~ PS80 + UE80").fit(data);
 * fit.parameter("HR80:(lag)").standardError();
 * }</pre>
 *
 * <p>Bad input throws {@link InputException}, and a failed estimation {@link EstimationException}.
 */
public final class SpatialSur {
  private final Settings settings;

  private SpatialSur(Settings settings) {
    this.settings = settings;
  }

  /** Starts from a model and a formula such as {@code y1 | y2 ~ a + b | c}. */
  public static SpatialSur model(Model model, String formula) {
    return new SpatialSur(Settings.of(model, formula));
  }

  /**
   * Starts from a formula alone, for {@link #test} and {@link #select}, which choose the models.
   */
  public static SpatialSur formula(String formula) {
    return model(Model.SIM, formula);
  }

  /** Returns the version of spatialsur. */
  public static String version() {
    return Version.current();
  }

  /** Sets the estimator; the default is maximum likelihood. */
  public SpatialSur withMethod(Method method) {
    return with(draft -> draft.method = method);
  }

  /** Sets a panel's effects of units and periods; the default is none. */
  public SpatialSur withEffects(Effects effects) {
    return with(draft -> draft.effects = effects);
  }

  /** Gives each value of each of these columns a fixed effect, which is no parameter. */
  public SpatialSur withAbsorbed(String... columns) {
    return with(draft -> draft.absorbed = List.of(columns));
  }

  /** Sets the error process; the default is autoregressive. */
  public SpatialSur withErrorProcess(ErrorProcess process) {
    return with(draft -> draft.errorProcess = process);
  }

  /** Makes each period of a panel an equation. */
  public SpatialSur byPeriod() {
    return with(draft -> draft.byPeriod = true);
  }

  /** Sets linear restrictions, written as for {@link Fit#wald}. */
  public SpatialSur withRestrictions(String... restrictions) {
    return with(draft -> draft.restrictions = List.of(restrictions));
  }

  /** Sets how many spatial lags of the regressors are instruments: 2, or 3 for sdm and gnm. */
  public SpatialSur withInstrumentLags(int lags) {
    Refusals.require(lags >= 1 && lags <= 10, Option.INSTRUMENT_LAGS, lags, "from 1 to 10");
    return with(draft -> draft.instrumentLags = lags);
  }

  /** Makes 3SLS and GMM give every equation the instruments of all equations. */
  public SpatialSur withSharedInstruments() {
    return with(draft -> draft.sharedInstruments = true);
  }

  /** Names the regressors that 3SLS and GMM treat as endogenous. */
  public SpatialSur withEndogenous(String... regressors) {
    return with(draft -> draft.endogenous = List.of(regressors));
  }

  /** Names the outside instruments of 3SLS and GMM, as formula terms. */
  public SpatialSur withInstruments(String... terms) {
    return with(draft -> draft.instruments = List.of(terms));
  }

  /**
   * Sets the covariance of the estimates to the classical one, which is the default, or the robust
   * one. The other two need details, and have {@link #withClusters} and {@link #withHac}.
   */
  public SpatialSur withCovariance(CovarianceType type) {
    return withCovariance(CovarianceChoice.of(type));
  }

  /** Allows any correlation among the errors of observations that share a column's value. */
  public SpatialSur withClusters(String column) {
    return withCovariance(
        new CovarianceChoice(CovarianceType.CLUSTER, column, List.of(), Double.NaN, false));
  }

  /** Allows correlated errors up to a straight-line distance between the columns' points. */
  public SpatialSur withHac(String x, String y, double distance) {
    return withHac(List.of(x, y), distance, false);
  }

  /** The same along the globe, for columns in degrees. */
  public SpatialSur withHacOnGlobe(String longitude, String latitude, double kilometres) {
    return withHac(List.of(longitude, latitude), kilometres, true);
  }

  /** Makes each innovation's variance inversely proportional to a column. */
  public SpatialSur withObservationWeights(String column) {
    return with(draft -> draft.observationWeights = column);
  }

  /** Lets the coefficients differ by a column's levels, but for those of the common terms. */
  public SpatialSur withRegimes(String column, String... common) {
    return with(draft -> draft.regimes = new RegimeChoice(column, List.of(common), false));
  }

  /** Lets the coefficients and the spatial parameters differ by a column's levels. */
  public SpatialSur withSpatialRegimes(String column) {
    return with(draft -> draft.regimes = new RegimeChoice(column, List.of(), true));
  }

  /** Sets how log-determinants are computed. */
  public SpatialSur withLogDeterminant(LogDetMethod method) {
    return with(draft -> draft.logDet = method);
  }

  /** Sets where the heavy work runs. */
  public SpatialSur withEngine(EngineChoice engine) {
    return with(draft -> draft.engine = engine);
  }

  /** Sets the number of threads, which never changes a result; the default is one a processor. */
  public SpatialSur withThreads(int threads) {
    Refusals.require(threads >= 1 && threads <= 1024, Option.THREADS, threads, "from 1 to 1024");
    return with(draft -> draft.threads = threads);
  }

  /** Sets the seed of probes and draws; the default is 1. */
  public SpatialSur withSeed(long seed) {
    return with(draft -> draft.seed = seed);
  }

  /**
   * Sets the Newton step, in standard errors, at which the optimiser stops; the default is 1e-6.
   */
  public SpatialSur withTolerance(double tolerance) {
    Refusals.require(
        tolerance > 0 && tolerance <= 1, Option.TOLERANCE, tolerance, "above 0 and at most 1");
    return with(draft -> draft.tolerance = tolerance);
  }

  /** Sets the most Newton steps from one start; the default is 200. */
  public SpatialSur withIterationLimit(int limit) {
    Refusals.require(limit >= 1, Option.MAX_ITERATIONS, limit, "at least 1");
    return with(draft -> draft.iterationLimit = limit);
  }

  /** Skips the information matrix, and with it standard errors and the tests that need it. */
  public SpatialSur withoutStandardErrors() {
    return with(draft -> draft.standardErrors = false);
  }

  /** Sets the coverage of intervals; the default is 0.95. */
  public SpatialSur withConfidence(double confidence) {
    Refusals.require(
        confidence > 0 && confidence < 1, Option.CONFIDENCE, confidence, "between 0 and 1");
    return with(draft -> draft.confidence = confidence);
  }

  /** Sets who hears of progress and may cancel, also in the later work of a {@link Fit}. */
  public SpatialSur withProgress(ProgressListener listener) {
    return with(draft -> draft.listener = listener);
  }

  /** Estimates the model. */
  public Fit fit(SpatialData data) {
    return Job.fit(settings, data.settings());
  }

  /** Runs a family of specification tests. */
  public TestReport test(TestFamily family, SpatialData data) {
    return Job.test(settings, data.settings(), family);
  }

  /** Chooses a model with tests at the given significance level, and fits it. */
  public Selection select(Strategy strategy, double level, SpatialData data) {
    Refusals.require(level > 0 && level < 1, Option.LEVEL, level, "between 0 and 1");
    return Job.select(settings, data.settings(), strategy, level);
  }

  private SpatialSur withHac(List<String> coordinates, double distance, boolean onGlobe) {
    Refusals.require(
        distance > 0 && Double.isFinite(distance),
        Option.HAC_DISTANCE,
        distance,
        "a finite number above 0");
    return withCovariance(
        new CovarianceChoice(CovarianceType.HAC, null, coordinates, distance, onGlobe));
  }

  private SpatialSur withCovariance(CovarianceChoice choice) {
    return with(draft -> draft.covariance = choice);
  }

  private SpatialSur with(Consumer<Settings.Draft> change) {
    return new SpatialSur(settings.with(change));
  }
}
