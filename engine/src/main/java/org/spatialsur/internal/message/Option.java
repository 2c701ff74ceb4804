package org.spatialsur.internal.message;

import java.util.Locale;

/** The options of fits, tests and experiments, as messages and results name them. */
public enum Option implements OptionKey {
  DATA("SpatialData.of(table)"),
  WEIGHTS("SpatialData.of(weights)"),
  ERROR_WEIGHTS("withErrorWeights"),
  DURBIN_WEIGHTS("withDurbinWeights"),
  ID("withId"),
  TIME("withTime"),
  NORMALIZE("withNormalization"),
  DROP_MISSING("droppingMissing"),
  UNBALANCED("unbalanced"),
  FORMULA("formula"),
  MODEL("model"),
  METHOD("withMethod"),
  EFFECTS("withEffects"),
  ABSORB("withAbsorbed"),
  ERROR_PROCESS("withErrorProcess"),
  BY_PERIOD("byPeriod"),
  RESTRICT("withRestrictions"),
  INSTRUMENT_LAGS("withInstrumentLags"),
  SHARED_INSTRUMENTS("withSharedInstruments"),
  ENDOGENOUS("withEndogenous"),
  INSTRUMENTS("withInstruments"),
  TOLERANCE("withTolerance"),
  MAX_ITERATIONS("withIterationLimit"),
  LOGDET("withLogDeterminant"),
  ENGINE("withEngine"),
  THREADS("withThreads"),
  SEED("withSeed"),
  NO_STANDARD_ERRORS("withoutStandardErrors"),
  CONFIDENCE("withConfidence"),
  VCOV("withCovariance"),
  CLUSTER("withClusters"),
  HAC_COORDINATES("withHac(columns)"),
  HAC_DISTANCE("withHac(distance)"),
  METRIC("withHacOnGlobe"),
  OBSERVATION_WEIGHTS("withObservationWeights"),
  REGIMES("withRegimes"),
  COMMON_TERMS("withRegimes(common)"),
  SPATIAL_REGIMES("withSpatialRegimes"),
  WALD("wald"),
  FAMILY("test"),
  STRATEGY("select(strategy)"),
  LEVEL("select(level)"),
  BOOTSTRAP("impacts(bootstrap)"),
  DRAWS("impacts(draws)"),
  HORIZON("impacts(horizon)"),
  PERIOD_DUMMIES("listingPeriodDummies"),
  ALL_EFFECTS("allEffects"),
  NEW_DATA("predict(newData)"),
  NEW_UNITS("predictNewUnits"),
  REPLICATIONS("withReplications");

  private final String method;

  Option(String method) {
    this.method = method;
  }

  @Override
  public String key() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  @Override
  public String method() {
    return method;
  }

  @Override
  public String toString() {
    return Wording.current().name(this);
  }
}
