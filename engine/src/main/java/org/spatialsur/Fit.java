package org.spatialsur;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** One estimated system. Immutable. */
public interface Fit {
  /** Returns the model. */
  Model model();

  /** Returns the estimator. */
  Method method();

  /** Returns the unit effects. */
  Effects effects();

  /** Returns the error process, which matters only if the model has spatial errors. */
  ErrorProcess errorProcess();

  /** Returns the equations' names. */
  List<String> equations();

  /** Returns all equations' coefficients, then their lags, then their error parameters. */
  List<Parameter> parameters();

  /**
   * Returns the parameter named {@code EQUATION:TERM}.
   *
   * @throws InputException if there is none; the message suggests the nearest name
   */
  Parameter parameter(String name);

  /** Returns the covariance of two named parameters' estimates; NaN without standard errors. */
  double covariance(String first, String second);

  /** Returns how {@link #covariance} and all standard errors were found. */
  default CovarianceType covarianceType() {
    return run().covarianceType();
  }

  /**
   * Returns a new copy of the estimates' whole covariance, in the order of {@link #parameters()};
   * NaN without standard errors. A parameter that restrictions fix has zeros.
   */
  default double[][] covarianceMatrix() {
    List<String> names = parameters().stream().map(Parameter::name).toList();
    return names.stream()
        .map(row -> names.stream().mapToDouble(column -> covariance(row, column)).toArray())
        .toArray(double[][]::new);
  }

  /** Returns Σ, the innovations' covariance; under random effects Ω_ν, the idiosyncratic part. */
  Covariance sigma();

  /** Returns Ω_μ, the covariance of random effects. */
  Optional<Covariance> sigmaEffects();

  /**
   * Returns the likelihood and information criteria; nothing under 3SLS, GMM and the recentred
   * score.
   */
  Optional<Likelihood> likelihood();

  /** Returns the squared correlation of an outcome with that outcome less its innovations. */
  double rSquared(String equation);

  /** Returns the same over all equations stacked, each centred on its own mean. */
  double pooledRSquared();

  /** Returns the tests that go with this fit, such as Breusch-Pagan and the marginal LM test. */
  List<TestResult> tests();

  /**
   * Tests linear hypotheses jointly. Each reads like {@code A + 2 * B = 1.5}; {@code equal(TERM)}
   * says that a term is the same in all equations that have it.
   */
  TestResult wald(String... hypotheses);

  /** Returns how the estimates were reached. */
  Convergence convergence();

  /** Returns the inputs, options, notes and warnings. */
  RunInfo run();

  /** Returns the impacts, with their uncertainty from parametric draws. */
  default Impacts impacts(int draws) {
    return impacts(Bootstrap.PARAMETRIC, draws);
  }

  /** Returns the impacts, with their uncertainty from draws of the given kind. */
  Impacts impacts(Bootstrap bootstrap, int draws);

  /**
   * Returns the same with the {@link Impacts#path} up to {@code horizon} periods after a change.
   *
   * @throws InputException if the horizon is above 0 and the formula has no time lag
   */
  default Impacts impacts(Bootstrap bootstrap, int draws, int horizon) {
    throw new UnsupportedOperationException("This fit has no path.");
  }

  /** Returns this fit, with impacts that list the formula's period dummies too. */
  default Fit listingPeriodDummies() {
    return this;
  }

  /**
   * Returns the largest modulus among the roots of the system's passage from one period to the
   * next. Below 1 the system is stable. Nothing without an outcome's time lag, or if a 3SLS or GMM
   * lag is outside its range.
   */
  default OptionalDouble largestRoot() {
    return OptionalDouble.empty();
  }

  /**
   * Returns each unit's own impacts, one series for each equation and regressor. With time lags
   * they are those of the same period, and with gaps their means over the unit's periods.
   */
  UnitImpacts unitImpacts();

  /**
   * Returns each unit's fixed effect, one series for each equation.
   *
   * @throws InputException unless the fit has fixed effects of the units
   */
  UnitEffects unitEffects();

  /**
   * Returns the fixed effects of the units, the periods and each absorbed factor.
   *
   * @throws InputException if the fit has none
   */
  default AllEffects allEffects() {
    throw new UnsupportedOperationException("This fit cannot recover its effects.");
  }

  /** Returns expected outcomes, fitted values and residuals for the data of the fit. */
  Predictions predict();

  /**
   * Returns the same for other values of the regressors, with the change from the baseline.
   *
   * @throws InputException if rows are matched by order, and their ids or coordinates differ
   */
  Predictions predict(Table newData);

  /** Predicts units that were not in a fit without weights. */
  default NewUnitPredictions predictNewUnits(Table newUnits) {
    return predictNewUnits(newUnits, List.of(), List.of(), List.of());
  }

  /**
   * Predicts units that were not in the fit, under a W that holds the fitted units and the new
   * ones. The fit's ids, periods, normalisation and rule for missing values apply. Without ids, the
   * new rows follow the fitted table's.
   *
   * @throws InputException if the fit has fixed effects of the units, or an outcome's time lag
   */
  default NewUnitPredictions predictNewUnits(Table newUnits, Weights weights) {
    return predictNewUnits(newUnits, List.of(weights), List.of(), List.of());
  }

  /** The same for a fit with several W, each given again as in {@link SpatialData}. */
  default NewUnitPredictions predictNewUnits(
      Table newUnits,
      List<Weights> weights,
      List<Weights> errorWeights,
      List<Weights> durbinWeights) {
    throw new UnsupportedOperationException("This fit cannot predict new units.");
  }

  /**
   * Forecasts the periods after a panel's last. The regressors and any period effects keep their
   * last values.
   *
   * @throws InputException for a cross-section, and if each period is an equation
   */
  default Forecasts forecast(int horizon) {
    throw new UnsupportedOperationException("This fit has no forecasts.");
  }

  /** Returns the same with the regressors of a table's later periods, as far as those go. */
  default Forecasts forecast(Table newData, int horizon) {
    throw new UnsupportedOperationException("This fit has no forecasts.");
  }

  /**
   * Returns the log-likelihood around a spatial parameter's estimate, maximised over all the other
   * parameters, in ascending order. Empty for a parameter that restrictions fix, and without a
   * likelihood.
   */
  List<ProfilePoint> profile(String spatialParameter);

  /**
   * A point of a profile likelihood.
   *
   * @param value the parameter's value
   * @param logLikelihood the highest log-likelihood with that value
   */
  record ProfilePoint(double value, double logLikelihood) {}
}
