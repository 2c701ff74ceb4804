package org.spatialsur.io.internal.results;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.spatialsur.AllEffects;
import org.spatialsur.Estimate;
import org.spatialsur.Forecasts;
import org.spatialsur.NewUnitPredictions;
import org.spatialsur.Predictions;
import org.spatialsur.UnitEffects;
import org.spatialsur.UnitImpacts;

/** The kinds of results by unit. */
public final class UnitTables {
  private static final List<String> ESTIMATED = List.of("estimate", "std_error", "lower", "upper");
  private static final List<String> FORECAST =
      List.of(
          "estimate",
          "std_error",
          "lower",
          "upper",
          "outcome_lower",
          "outcome_upper",
          "outcome_std_error");
  private static final List<String> PREDICTED =
      List.of("estimate", "observed", "fitted", "residual");
  private static final List<String> CHANGED =
      List.of(
          "estimate",
          "baseline",
          "change",
          "change_std_error",
          "change_lower",
          "change_upper",
          "observed",
          "fitted",
          "residual");

  private static final List<String> NEW =
      List.of("estimate", "best", "best_std_error", "best_lower", "best_upper", "observed");

  private UnitTables() {}

  /** Returns each unit's impacts. */
  public static Section of(UnitImpacts impacts) {
    List<UnitTable.UnitSeries> series = new ArrayList<>();
    for (UnitImpacts.Series one : impacts.series()) {
      series.add(
          new UnitTable.UnitSeries(
              labels(one.equation(), "variable", one.variable()),
              impacts.units(),
              unit -> !Double.isNaN(one.direct(unit)),
              unit -> new double[] {one.direct(unit), one.indirect(unit), one.total(unit)}));
    }
    UnitTable.Heading heading =
        new UnitTable.Heading(
            "unit_impacts",
            "Impacts by unit",
            "The effect on each unit of a rise of one in the unit itself (direct), in all other"
                + " units (indirect), and everywhere (total).");
    return new UnitTable(
        heading, impacts.units(), List.of("direct", "indirect", "total"), 2, series, impacts.run());
  }

  /** Returns each unit's fixed effects. */
  public static Section of(List<String> equations, UnitEffects effects) {
    List<UnitTable.UnitSeries> series = new ArrayList<>();
    for (int g = 0; g < equations.size(); g++) {
      int equation = g;
      series.add(
          new UnitTable.UnitSeries(
              Map.of("equation", equations.get(g)),
              effects.units(),
              unit -> !Double.isNaN(effects.get(equation, unit).estimate()),
              unit -> numbers(effects.get(equation, unit))));
    }
    UnitTable.Heading heading =
        new UnitTable.Heading(
            "unit_effects",
            "Fixed effects",
            "Each unit's own intercept, with its "
                + ResultFormatting.coverage(effects.run())
                + " interval.");
    return new UnitTable(heading, effects.units(), ESTIMATED, 0, series, effects.run());
  }

  /** Returns the fixed effects of every factor. */
  public static Section of(List<String> equations, AllEffects effects) {
    List<UnitTable.UnitSeries> series = new ArrayList<>();
    for (int g = 0; g < equations.size(); g++) {
      for (int f = 0; f < effects.factors().size(); f++) {
        int equation = g;
        int factor = f;
        series.add(
            new UnitTable.UnitSeries(
                labels(equations.get(g), "factor", effects.factors().get(f)),
                effects.levels(f),
                level -> !Double.isNaN(effects.get(equation, factor, level).estimate()),
                level -> numbers(effects.get(equation, factor, level))));
      }
    }
    UnitTable.Heading heading =
        new UnitTable.Heading(
            "all_effects",
            "Fixed effects",
            "Each level's effect, with its "
                + ResultFormatting.coverage(effects.run())
                + " interval.",
            "level",
            "level");
    int units = effects.factors().indexOf(AllEffects.UNIT);
    return new UnitTable(
        heading,
        units < 0 ? List.of() : effects.levels(units),
        ESTIMATED,
        0,
        series,
        effects.run());
  }

  /** Returns the forecasts. */
  public static Section of(List<String> equations, Forecasts forecasts) {
    List<UnitTable.UnitSeries> series =
        byPeriod(
            equations,
            forecasts.periods(),
            forecasts.units(),
            (equation, unit, period) -> forecasts.expected(equation, unit, period).estimate(),
            (equation, unit, period) -> numbers(forecasts, equation, unit, period));
    UnitTable.Heading heading =
        new UnitTable.Heading(
            "forecasts",
            "Forecasts",
            "The estimate is the expected outcome, spillovers included, with its "
                + ResultFormatting.coverage(forecasts.run())
                + " interval. The outcome's own interval also allows for the innovations to come.");
    return new UnitTable(heading, forecasts.units(), FORECAST, 0, series, forecasts.run());
  }

  /** Returns the predictions. */
  public static Section of(List<String> equations, Predictions predictions) {
    List<UnitTable.UnitSeries> series =
        byPeriod(
            equations,
            predictions.periods(),
            predictions.units(),
            predictions::observed,
            (equation, unit, period) -> numbers(predictions, equation, unit, period));
    boolean changed = predictions.hasNewData();
    List<String> columns = changed ? CHANGED : PREDICTED;
    UnitTable.Heading heading =
        new UnitTable.Heading("predictions", "Predictions", explanation(predictions));
    int key = columns.indexOf(changed ? "change" : "residual");
    return new UnitTable(heading, predictions.units(), columns, key, series, predictions.run());
  }

  /** Returns the predictions of new units. */
  public static Section of(List<String> equations, NewUnitPredictions predictions) {
    List<UnitTable.UnitSeries> series =
        byPeriod(
            equations,
            predictions.periods(),
            predictions.units(),
            predictions::trend,
            (equation, unit, period) -> numbers(predictions, equation, unit, period));
    UnitTable.Heading heading =
        new UnitTable.Heading(
            "predictions",
            "Predictions of new units",
            "The estimate is the trend: the expected outcome given the regressors, spillovers included."
                + " Best is the best linear predictor given the fitted units' outcomes too. Its "
                + ResultFormatting.coverage(predictions.run())
                + " interval is for the outcome itself. It allows for normal innovations and for the"
                + " estimated coefficients, lags and effects, but takes the error parameters and the"
                + " innovations' covariance as known.");
    // Under spatial regimes an equation may have no new unit.
    series.removeIf(one -> one.rows().length == 0);
    return new UnitTable(
        heading, predictions.units(), NEW, NEW.indexOf("best"), series, predictions.run());
  }

  /** A result's value for an equation, a unit and a period. */
  private interface CellValue<T> {
    T at(int equation, int unit, int period);
  }

  /** Returns a series for each equation and period, with a row wherever {@code key} is a number. */
  private static List<UnitTable.UnitSeries> byPeriod(
      List<String> equations,
      List<String> periods,
      List<String> units,
      CellValue<Double> key,
      CellValue<double[]> numbers) {
    List<UnitTable.UnitSeries> series = new ArrayList<>();
    for (int g = 0; g < equations.size(); g++) {
      for (int t = 0; t < periods.size(); t++) {
        int equation = g;
        int period = t;
        series.add(
            new UnitTable.UnitSeries(
                labels(equations.get(g), "period", periods.get(t)),
                units,
                unit -> !key.at(equation, unit, period).isNaN(),
                unit -> numbers.at(equation, unit, period)));
      }
    }
    return series;
  }

  private static String explanation(Predictions predictions) {
    return predictions.hasNewData()
        ? "The estimate is the expected outcome for the new data, spillovers included, and the"
            + " baseline is that for the old. Their difference is the change, with its "
            + (ResultFormatting.coverage(predictions.run()) + " interval.")
        : "The estimate is the expected outcome given the regressors, spillovers included. The fitted"
            + " value also uses the neighbours' observed outcomes, and the residual is what it leaves.";
  }

  private static double[] numbers(Predictions from, int equation, int unit, int period) {
    double expected = from.expected(equation, unit, period);
    double observed = from.observed(equation, unit, period);
    double fitted = from.fitted(equation, unit, period);
    double residual = from.residual(equation, unit, period);
    if (!from.hasNewData()) {
      return new double[] {expected, observed, fitted, residual};
    }
    Estimate change = from.change(equation, unit, period);
    return new double[] {
      expected,
      from.baseline(equation, unit, period),
      change.estimate(),
      change.standardError(),
      change.lower(),
      change.upper(),
      observed,
      fitted,
      residual
    };
  }

  private static double[] numbers(Forecasts from, int equation, int unit, int period) {
    Estimate mean = from.expected(equation, unit, period);
    Estimate outcome = from.outcome(equation, unit, period);
    return new double[] {
      mean.estimate(),
      mean.standardError(),
      mean.lower(),
      mean.upper(),
      outcome.lower(),
      outcome.upper(),
      outcome.standardError()
    };
  }

  private static double[] numbers(NewUnitPredictions from, int equation, int unit, int period) {
    Estimate best = from.best(equation, unit, period);
    return new double[] {
      from.trend(equation, unit, period),
      best.estimate(),
      best.standardError(),
      best.lower(),
      best.upper(),
      from.observed(equation, unit, period)
    };
  }

  private static double[] numbers(Estimate value) {
    return new double[] {value.estimate(), value.standardError(), value.lower(), value.upper()};
  }

  private static Map<String, String> labels(String equation, String name, String value) {
    Map<String, String> labels = new LinkedHashMap<>();
    labels.put("equation", equation);
    if (!value.isEmpty()) {
      labels.put(name, value);
    }
    return labels;
  }
}
