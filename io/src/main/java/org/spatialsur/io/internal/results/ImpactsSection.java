package org.spatialsur.io.internal.results;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spatialsur.Bootstrap;
import org.spatialsur.Estimate;
import org.spatialsur.Impact;
import org.spatialsur.Impacts;
import org.spatialsur.RunInfo;
import org.spatialsur.io.internal.report.Cell;
import org.spatialsur.io.internal.report.Grid;
import org.spatialsur.io.internal.report.Json;
import org.spatialsur.io.internal.report.Numerals;
import org.spatialsur.io.internal.report.Page;

/**
 * Direct, indirect and total impacts.
 *
 * @param impacts the results
 */
public record ImpactsSection(Impacts impacts) implements Section {
  private static final List<String> KINDS = List.of("direct", "indirect", "total");

  @Override
  public void describe(Page page, String suffix) {
    page.heading("Impacts" + suffix);
    String source =
        impacts.bootstrap() == Bootstrap.PARAMETRIC
            ? "draws from the estimates' normal distribution; %s fell outside the parameter space."
            : "refits to resampled innovations; %s failed.";
    page.paragraph(
        "The effect of a rise of one in a regressor: on the unit where it rises (direct), on all"
            + " other units (indirect), and on both (total). Standard errors and quantile intervals"
            + (" come from " + Numerals.count(impacts.draws()) + " ")
            + source.replace("%s", Numerals.count(impacts.discarded())));
    for (Map.Entry<String, List<Impact>> group : byEquation().entrySet()) {
      page.table(
          page.isPlainText()
              ? fullTable(group.getKey(), group.getValue())
              : journalTable(group.getKey(), group.getValue()));
    }
    FitFigures.intervals(page, "Impacts", panels(), impacts.run());
  }

  private Map<String, Map<String, Estimate>> panels() {
    Map<String, Map<String, Estimate>> panels = new LinkedHashMap<>();
    for (Impact impact : impacts.all()) {
      Map<String, Estimate> rows = new LinkedHashMap<>();
      IntStream.range(0, KINDS.size()).forEach(k -> rows.put(KINDS.get(k), parts(impact).get(k)));
      panels.put(impact.variable() + " on " + impact.equation(), rows);
    }
    return panels;
  }

  private Map<String, List<Impact>> byEquation() {
    // A sum over one equation would only repeat that equation's impact.
    return everything()
        .filter(impact -> impacts.all().contains(impact) || isShared(impact.variable()))
        .collect(Collectors.groupingBy(Impact::equation, LinkedHashMap::new, Collectors.toList()));
  }

  private boolean isShared(String variable) {
    return impacts.all().stream().filter(impact -> impact.variable().equals(variable)).count() > 1;
  }

  private Stream<Impact> everything() {
    return Stream.of(impacts.all(), impacts.sums(), impacts.averages()).flatMap(List::stream);
  }

  private static List<Estimate> parts(Impact impact) {
    return List.of(impact.direct(), impact.indirect(), impact.total());
  }

  private Grid fullTable(String equation, List<Impact> group) {
    Grid grid = new Grid(ResultFormatting.titles(impacts.run(), equation, "Impact"));
    for (Impact impact : group) {
      for (int k = 0; k < KINDS.size(); k++) {
        List<Cell> cells = new ArrayList<>(ResultFormatting.cells(parts(impact).get(k)));
        cells.add(0, Cell.text(KINDS.get(k)));
        grid.row(k == 0 ? impact.variable() : "", cells);
      }
    }
    return grid;
  }

  private static Grid journalTable(String equation, List<Impact> group) {
    Grid grid = new Grid(equation, "Direct", "Indirect", "Total");
    for (Impact impact : group) {
      ResultFormatting.stack(
          grid, impact.variable(), parts(impact).stream().map(Optional::of).toList());
    }
    return grid;
  }

  @Override
  public void json(Json json) {
    json.text("bootstrap", impacts.bootstrap().toString());
    json.count("draws", impacts.draws()).count("discarded_draws", impacts.discarded());
    json.objects("impacts", impacts.all(), impact -> json(json, impact));
    json.objects("impact_sums", impacts.sums(), impact -> json(json, impact));
    json.objects("impact_averages", impacts.averages(), impact -> json(json, impact));
  }

  private static void json(Json json, Impact impact) {
    json.text("equation", impact.equation()).text("variable", impact.variable());
    for (int k = 0; k < KINDS.size(); k++) {
      Estimate part = parts(impact).get(k);
      json.object(KINDS.get(k), () -> ResultFormatting.json(json, part));
    }
  }

  @Override
  public void rows(TidyRows rows) {
    for (Impact impact : everything().toList()) {
      for (int k = 0; k < KINDS.size(); k++) {
        rows.estimate(KINDS.get(k), impact.equation(), impact.variable(), parts(impact).get(k));
      }
    }
    rows.statistic("", "draws", impacts.draws());
    rows.statistic("", "discarded_draws", impacts.discarded());
  }

  @Override
  public Optional<RunInfo> run() {
    return Optional.of(impacts.run());
  }
}
