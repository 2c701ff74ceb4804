package org.spatialsur.io.internal.results;

import java.util.List;
import org.spatialsur.Convergence;
import org.spatialsur.io.internal.report.Cell;
import org.spatialsur.io.internal.report.Grid;
import org.spatialsur.io.internal.report.Json;
import org.spatialsur.io.internal.report.Page;

/**
 * The optimiser's path.
 *
 * @param convergence what it recorded
 */
public record IterationsSection(Convergence convergence) implements Section {
  @Override
  public void describe(Page page, String suffix) {
    page.heading("Iterations" + suffix);
    List<Convergence.Iteration> path = convergence.iterations();
    if (path.isEmpty()) {
      page.paragraph("None: " + convergence.reason());
      return;
    }
    String next = "Next step, in standard errors";
    Grid grid = hasLikelihood() ? new Grid("Step", "Log-likelihood", next) : new Grid("Step", next);
    for (int i = 0; i < path.size(); i++) {
      Cell distance = Cell.number(path.get(i).distance());
      if (hasLikelihood()) {
        grid.row(Cell.count(i), Cell.fixed(path.get(i).logLikelihood(), 6), distance);
      } else {
        grid.row(Cell.count(i), distance);
      }
    }
    page.table(grid);
  }

  @Override
  public void json(Json json) {
    json.objects(
        "iterations",
        convergence.iterations(),
        step -> {
          if (hasLikelihood()) {
            json.number("log_likelihood", step.logLikelihood());
          }
          json.number("distance", step.distance());
        });
  }

  @Override
  public void rows(TidyRows rows) {
    List<Convergence.Iteration> path = convergence.iterations();
    for (int i = 0; i < path.size(); i++) {
      if (hasLikelihood()) {
        rows.value("iteration", "", Integer.toString(i), path.get(i).logLikelihood(), Double.NaN);
      } else {
        rows.value(
            "iteration_distance", "", Integer.toString(i), path.get(i).distance(), Double.NaN);
      }
    }
  }

  private boolean hasLikelihood() {
    return convergence.iterations().stream().anyMatch(step -> !Double.isNaN(step.logLikelihood()));
  }
}
