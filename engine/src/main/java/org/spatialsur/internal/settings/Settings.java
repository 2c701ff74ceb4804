package org.spatialsur.internal.settings;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.spatialsur.CovarianceType;
import org.spatialsur.Effects;
import org.spatialsur.EngineChoice;
import org.spatialsur.ErrorProcess;
import org.spatialsur.LogDetMethod;
import org.spatialsur.Method;
import org.spatialsur.Model;
import org.spatialsur.ProgressListener;

/**
 * Everything that the user chose, apart from the data.
 *
 * @param absorbed the columns whose fixed effects are absorbed
 * @param instrumentLags how many lags of the regressors are instruments; 0 for the model's default
 * @param tolerance the Newton step, in standard errors, below which the optimiser stops
 */
public record Settings(
    Model model,
    String formula,
    Method method,
    Effects effects,
    List<String> absorbed,
    ErrorProcess errorProcess,
    boolean byPeriod,
    List<String> restrictions,
    int instrumentLags,
    boolean sharedInstruments,
    List<String> endogenous,
    List<String> instruments,
    LogDetMethod logDet,
    EngineChoice engine,
    int threads,
    long seed,
    double tolerance,
    int iterationLimit,
    boolean standardErrors,
    double confidence,
    ProgressListener listener,
    CovarianceChoice covariance,
    RegimeChoice regimes,
    @Nullable String observationWeights) {

  /** Returns the defaults for a model and formula. */
  public static Settings of(Model model, String formula) {
    return new Settings(
        model,
        formula,
        Method.ML,
        Effects.POOLED,
        List.of(),
        ErrorProcess.SAR,
        false,
        List.of(),
        0,
        false,
        List.of(),
        List.of(),
        LogDetMethod.AUTO,
        EngineChoice.AUTO,
        Runtime.getRuntime().availableProcessors(),
        1,
        1e-6,
        200,
        true,
        0.95,
        ProgressListener.NONE,
        CovarianceChoice.CLASSICAL,
        RegimeChoice.NONE,
        null);
  }

  /** Returns the covariance in force: the method's own, unless a sandwich was chosen. */
  @Override
  public CovarianceChoice covariance() {
    return standardErrors && covariance.type() == CovarianceType.CLASSICAL
        ? new CovarianceChoice(
            method.defaultCovariance(),
            covariance.cluster(),
            covariance.coordinates(),
            covariance.distance(),
            covariance.onGlobe())
        : covariance;
  }

  /** Returns a copy with some values changed. */
  public Settings with(Consumer<Draft> change) {
    Draft draft = new Draft(this);
    change.accept(draft);
    return draft.settings();
  }

  /** A copy that is being changed. */
  public static final class Draft {
    public Model model;
    public String formula;
    public Method method;
    public Effects effects;
    public List<String> absorbed;
    public ErrorProcess errorProcess;
    public boolean byPeriod;
    public List<String> restrictions;
    public int instrumentLags;
    public boolean sharedInstruments;
    public List<String> endogenous;
    public List<String> instruments;
    public LogDetMethod logDet;
    public EngineChoice engine;
    public int threads;
    public long seed;
    public double tolerance;
    public int iterationLimit;
    public boolean standardErrors;
    public double confidence;
    public ProgressListener listener;
    public CovarianceChoice covariance;
    public RegimeChoice regimes;
    public @Nullable String observationWeights;

    private Draft(Settings from) {
      model = from.model;
      formula = from.formula;
      method = from.method;
      effects = from.effects;
      absorbed = from.absorbed;
      errorProcess = from.errorProcess;
      byPeriod = from.byPeriod;
      restrictions = from.restrictions;
      instrumentLags = from.instrumentLags;
      sharedInstruments = from.sharedInstruments;
      endogenous = from.endogenous;
      instruments = from.instruments;
      logDet = from.logDet;
      engine = from.engine;
      threads = from.threads;
      seed = from.seed;
      tolerance = from.tolerance;
      iterationLimit = from.iterationLimit;
      standardErrors = from.standardErrors;
      confidence = from.confidence;
      listener = from.listener;
      covariance = from.covariance;
      regimes = from.regimes;
      observationWeights = from.observationWeights;
    }

    private Settings settings() {
      return new Settings(
          model,
          formula,
          method,
          effects,
          absorbed,
          errorProcess,
          byPeriod,
          restrictions,
          instrumentLags,
          sharedInstruments,
          endogenous,
          instruments,
          logDet,
          engine,
          threads,
          seed,
          tolerance,
          iterationLimit,
          standardErrors,
          confidence,
          listener,
          covariance,
          regimes,
          observationWeights);
    }
  }
}
