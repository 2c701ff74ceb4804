package org.spatialsur.io.internal.results;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spatialsur.Estimate;
import org.spatialsur.Impact;
import org.spatialsur.Impacts;
import org.spatialsur.io.internal.report.Cell;
import org.spatialsur.io.internal.report.Grid;
import org.spatialsur.io.internal.report.Json;
import org.spatialsur.io.internal.report.Page;

/** The tables, figure, fields and rows of the impacts at one time. */
record ImpactLayout(Impacts impacts) {
  static final List<String> KINDS = List.of("direct", "indirect", "total");

  void describe(Page page, String title) {
    for (Map.Entry<String, List<Impact>> group : byEquation().entrySet()) {
      page.table(
          page.isPlainText()
              ? fullTable(group.getKey(), group.getValue())
              : journalTable(group.getKey(), group.getValue()));
    }
    FitFigures.intervals(page, title, panels(), impacts.run());
  }

  private Map<String, Map<String, Estimate>> panels() {
    Map<String, Map<String, Estimate>> panels = new LinkedHashMap<>();
    for (Impact impact : impacts.all()) {
      Map<String, Estimate> rows = new LinkedHashMap<>();
      IntStream.range(0, KINDS.size()).forEach(k -> rows.put(KINDS.get(k), parts(impact).get(k)));
      panels.put(name(impact), rows);
    }
    return panels;
  }

  static String name(Impact impact) {
    return impact.variable() + " on " + impact.equation();
  }

  /** Returns what pages show. A sum over one equation would only repeat that equation's impact. */
  List<Impact> shown() {
    List<Impact> all = impacts.all();
    return everything()
        .filter(impact -> all.contains(impact) || isShared(impact.variable()))
        .toList();
  }

  private Map<String, List<Impact>> byEquation() {
    return shown().stream()
        .collect(Collectors.groupingBy(Impact::equation, LinkedHashMap::new, Collectors.toList()));
  }

  private boolean isShared(String variable) {
    return impacts.all().stream().filter(impact -> impact.variable().equals(variable)).count() > 1;
  }

  private Stream<Impact> everything() {
    return Stream.of(impacts.all(), impacts.sums(), impacts.averages()).flatMap(List::stream);
  }

  static List<Estimate> parts(Impact impact) {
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

  static void json(Json json, Impact impact) {
    json.text("equation", impact.equation()).text("variable", impact.variable());
    for (int k = 0; k < KINDS.size(); k++) {
      Estimate part = parts(impact).get(k);
      json.object(KINDS.get(k), () -> ResultFormatting.json(json, part));
    }
  }

  /** Writes rows whose kinds start with a prefix. */
  void rows(TidyRows rows, String prefix) {
    for (Impact impact : everything().toList()) {
      for (int k = 0; k < KINDS.size(); k++) {
        rows.estimate(
            prefix + KINDS.get(k), impact.equation(), impact.variable(), parts(impact).get(k));
      }
    }
  }
}
