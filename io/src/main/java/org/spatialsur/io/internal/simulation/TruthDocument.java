package org.spatialsur.io.internal.simulation;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.spatialsur.Effects;
import org.spatialsur.ErrorProcess;
import org.spatialsur.SpatialSur;
import org.spatialsur.internal.exchange.TableView;
import org.spatialsur.internal.message.Option;
import org.spatialsur.io.internal.report.Cell;
import org.spatialsur.io.internal.report.Csv;
import org.spatialsur.io.internal.report.Document;
import org.spatialsur.io.internal.report.Grid;
import org.spatialsur.io.internal.report.Json;
import org.spatialsur.io.internal.report.Numerals;
import org.spatialsur.io.internal.report.Page;
import org.spatialsur.simulation.SimulatedData;

/**
 * The report of a simulation: its true parameters, and how to fit the files.
 *
 * @param files what was written
 * @param fit the command that fits them
 */
public record TruthDocument(SimulatedData data, List<Path> files, FitCommandLine fit)
    implements Document {
  @Override
  public String title() {
    return "Simulated " + option(Option.MODEL, "") + " data";
  }

  @Override
  public List<String> warnings() {
    return Stream.concat(
            data.weights().values().stream()
                .flatMap(List::stream)
                .flatMap(w -> w.warnings().stream()),
            TableView.of(data.table()).warnings().stream())
        .distinct()
        .toList();
  }

  @Override
  public void describe(Page page) {
    page.paragraph(
        Numerals.count(data.units(), "unit")
            + ", "
            + Numerals.count(data.periods(), "period")
            + " and "
            + Numerals.count(data.equations().size(), "equation")
            + (", from seed " + data.seed() + ". Errors: " + data.errorLaw())
            + (". Regressors: " + data.regressorLaw() + "."));
    Grid grid = new Grid("parameter", "true value");
    values().forEach((name, value) -> grid.row(Cell.text(name), Cell.number(value)));
    page.table(grid);
    page.paragraph(
        "Wrote "
            + files.stream().map(Path::toString).collect(Collectors.joining(", "))
            + ". To fit:");
    page.command(fit.line());
  }

  @Override
  public void json(Json json) {
    json.text("model", option(Option.MODEL, ""))
        .text("effects", option(Option.EFFECTS, Effects.POOLED));
    json.text("error_process", option(Option.ERROR_PROCESS, ErrorProcess.SAR))
        .text("formula", data.formula());
    json.count("units", data.units()).count("periods", data.periods()).count("seed", data.seed());
    json.text("error_law", data.errorLaw()).text("regressors", data.regressorLaw());
    json.objects(
        "parameters",
        data.parameters().entrySet(),
        parameter -> json.text("name", parameter.getKey()).number("value", parameter.getValue()));
    json.matrix("sigma", data.sigma());
    data.sigmaEffects().ifPresent(effects -> json.matrix("sigma_effects", effects));
    json.texts("fit_arguments", fit.arguments()).text("version", SpatialSur.version());
  }

  @Override
  public void csv(Csv csv) {
    csv.header("name", "value");
    values().forEach((name, value) -> csv.text(name).number(value).endRow());
  }

  private Map<String, Double> values() {
    Map<String, Double> values = new LinkedHashMap<>(data.parameters());
    addMatrix(values, "sigma", data.sigma());
    data.sigmaEffects().ifPresent(effects -> addMatrix(values, "sigma-effects", effects));
    return values;
  }

  private void addMatrix(Map<String, Double> values, String name, double[][] matrix) {
    List<String> equations = data.equations();
    for (int g = 0; g < matrix.length; g++) {
      for (int h = g; h < matrix.length; h++) {
        values.put(name + ":" + equations.get(g) + ":" + equations.get(h), matrix[g][h]);
      }
    }
  }

  private String option(Option option, Object otherwise) {
    return data.fitOptions().getOrDefault(option.key(), otherwise.toString());
  }
}
