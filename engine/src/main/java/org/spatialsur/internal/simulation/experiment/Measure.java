package org.spatialsur.internal.simulation.experiment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.spatialsur.InputException;
import org.spatialsur.Model;
import org.spatialsur.internal.message.OptionKey;

/** A figure that sums up one value from each replication. */
public enum Measure {
  BIAS(Quantity.ERROR, SummaryStatistic.MEAN),
  RMSE(Quantity.ERROR, SummaryStatistic.ROOT_MEAN_SQUARE),
  MEDIAN_BIAS(Quantity.ERROR, SummaryStatistic.MEDIAN),
  QUANTILE_RMSE(Quantity.ERROR, SummaryStatistic.QUANTILE_RMSE),
  COVERAGE(Quantity.COVERED, SummaryStatistic.SHARE),
  SE_BIAS(Quantity.STANDARD_ERROR, SummaryStatistic.MEDIAN),
  SE_RMSE(Quantity.STANDARD_ERROR, SummaryStatistic.QUANTILE_RMSE),
  REJECTED(Quantity.DECISION, SummaryStatistic.SHARE),
  CHOSE_SIM(Quantity.DECISION, SummaryStatistic.SHARE),
  CHOSE_SLM(Quantity.DECISION, SummaryStatistic.SHARE),
  CHOSE_SEM(Quantity.DECISION, SummaryStatistic.SHARE),
  CHOSE_SARAR(Quantity.DECISION, SummaryStatistic.SHARE);

  /** What each replication contributes. */
  enum Quantity {
    /** The estimate less the truth. */
    ERROR,
    /** 1 if the interval holds the truth. */
    COVERED,
    /** The standard error less its value at the true parameters. */
    STANDARD_ERROR,
    /** 1 if a test rejected, or a strategy chose the model. */
    DECISION
  }

  /** The measure for each model that a strategy can choose. */
  static final List<Measure> CHOICES = List.of(CHOSE_SIM, CHOSE_SLM, CHOSE_SEM, CHOSE_SARAR);

  private final Quantity quantity;
  private final SummaryStatistic statistic;

  Measure(Quantity quantity, SummaryStatistic statistic) {
    this.quantity = quantity;
    this.statistic = statistic;
  }

  /** Reads the names of measures of the estimates. */
  static List<Measure> ofEstimates(OptionKey option, List<String> names) {
    return parse(
        option, names, EnumSet.of(Quantity.ERROR, Quantity.COVERED, Quantity.STANDARD_ERROR));
  }

  /** The same for the impacts, whose standard errors have no true value to compare with. */
  static List<Measure> ofImpacts(OptionKey option, List<String> names) {
    return parse(option, names, EnumSet.of(Quantity.ERROR, Quantity.COVERED));
  }

  private static List<Measure> parse(OptionKey option, List<String> names, Set<Quantity> allowed) {
    List<Measure> known =
        Arrays.stream(values()).filter(measure -> allowed.contains(measure.quantity)).toList();
    List<Measure> measures = new ArrayList<>();
    for (String name : names) {
      measures.add(
          named(name)
              .filter(known::contains)
              .orElseThrow(
                  () ->
                      new InputException(
                          option + " has no measure '" + name + "'. Choose from " + known + ".")));
    }
    return measures.stream().distinct().toList();
  }

  /**
   * Returns the share of replications that chose a model. Strategies decide on the lag and the
   * errors only, and keep any W(x) terms throughout.
   */
  public static Measure choiceOf(Model model) {
    if (model.hasLag()) {
      return model.hasError() ? CHOSE_SARAR : CHOSE_SLM;
    }
    return model.hasError() ? CHOSE_SEM : CHOSE_SIM;
  }

  /** Returns the measure that results and study files call by this name. */
  public static Optional<Measure> named(String name) {
    return Arrays.stream(values()).filter(measure -> measure.toString().equals(name)).findFirst();
  }

  /** Whether it is a share of the replications. */
  public boolean isShare() {
    return statistic == SummaryStatistic.SHARE;
  }

  Quantity quantity() {
    return quantity;
  }

  SummaryStatistic statistic() {
    return statistic;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
