package org.spatialsur.io.internal.results;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.spatialsur.NewUnitPredictions;
import org.spatialsur.io.internal.report.Cell;
import org.spatialsur.io.internal.report.Grid;
import org.spatialsur.io.internal.report.Json;
import org.spatialsur.io.internal.report.Page;

/** How far the predictions of new units are from the outcomes that their table has. */
public final class PredictionErrors implements Section {
  private final List<Errors> equations;

  /** The root mean square errors of one equation. */
  private record Errors(String equation, int observed, double trend, double best) {}

  private PredictionErrors(List<Errors> equations) {
    this.equations = equations;
  }

  /** Returns the section, if any outcome is known. */
  public static Optional<Section> of(List<String> equations, NewUnitPredictions predictions) {
    List<Errors> errors =
        IntStream.range(0, equations.size())
            .mapToObj(g -> errors(equations.get(g), g, predictions))
            .filter(one -> one.observed() > 0)
            .toList();
    return errors.isEmpty() ? Optional.empty() : Optional.of(new PredictionErrors(errors));
  }

  private static Errors errors(String name, int g, NewUnitPredictions predictions) {
    int count = 0;
    double trend = 0;
    double best = 0;
    for (int unit = 0; unit < predictions.units().size(); unit++) {
      for (int t = 0; t < predictions.periods().size(); t++) {
        double observed = predictions.observed(g, unit, t);
        if (!Double.isNaN(observed)) {
          count++;
          trend += Math.pow(observed - predictions.trend(g, unit, t), 2);
          best += Math.pow(observed - predictions.best(g, unit, t).estimate(), 2);
        }
      }
    }
    return new Errors(name, count, Math.sqrt(trend / count), Math.sqrt(best / count));
  }

  @Override
  public void describe(Page page, String suffix) {
    page.heading("Errors of the predictions" + suffix);
    Grid grid = new Grid("Equation", "Outcomes", "RMSE of the trend", "RMSE of the best");
    for (Errors one : equations) {
      grid.row(
          Cell.text(one.equation()),
          Cell.count(one.observed()),
          Cell.number(one.trend()),
          Cell.number(one.best()));
    }
    page.table(
        grid.note(
            "Root mean square errors against the new units' own outcomes, which no prediction used."));
  }

  @Override
  public void json(Json json) {
    json.objects(
        "prediction_errors",
        equations,
        one -> {
          json.text("equation", one.equation());
          json.count("outcomes", one.observed());
          json.number("rmse", one.trend());
          json.number("best_rmse", one.best());
        });
  }
}
