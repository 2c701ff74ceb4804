package org.spatialsur.simulation;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.spatialsur.SpatialData;
import org.spatialsur.SpatialSur;
import org.spatialsur.Table;
import org.spatialsur.Weights;

/** A simulated data set with its truth. */
public interface SimulatedData {
  /** Returns the table, in long form for a panel. The outcomes are y1, y2 and so on. */
  Table table();

  /** Returns the weights by the option of {@code fit} that takes them, such as {@code weights}. */
  Map<String, List<Weights>> weights();

  /** Returns the table joined to its weights. */
  SpatialData data();

  /** Returns maximum likelihood for the true model, effects and error process. */
  SpatialSur estimator();

  /** Returns the formula of the true model. */
  String formula();

  /**
   * Returns the options of {@code fit} that suit these data, apart from those that name files. One
   * that takes no value, such as {@code unbalanced}, has an empty one.
   */
  Map<String, String> fitOptions();

  /** Returns the number of units. */
  int units();

  /** Returns the number of periods, with any that only supply time lags. */
  int periods();

  /** Returns the equations' names. */
  List<String> equations();

  /** Returns the true coefficients and spatial parameters, under the names that a fit uses. */
  Map<String, Double> parameters();

  /** Returns the true covariance of the innovations, averaged over periods if it varies. */
  double[][] sigma();

  /** Returns the true covariance of random effects. */
  Optional<double[][]> sigmaEffects();

  /** Returns the distribution of the innovations, with all its numbers. */
  String errorLaw();

  /** Returns the distribution of the regressors, or the name of the table that they came from. */
  String regressorLaw();

  /** Returns the seed. */
  long seed();
}
