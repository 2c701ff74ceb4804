package org.spatialsur.io.internal.results;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.spatialsur.Estimate;
import org.spatialsur.Impact;
import org.spatialsur.Impacts;
import org.spatialsur.io.internal.report.Cell;
import org.spatialsur.io.internal.report.Grid;
import org.spatialsur.io.internal.report.Page;

/**
 * The impacts of several fits at one time, in the columns of their estimates.
 *
 * @param fits those that have impacts
 * @param atTime picks the same period or the long run
 */
record ComparedImpacts(List<LabelledFit> fits, Function<Impacts, Optional<Impacts>> atTime) {
  private static final List<String> BLOCKS = List.of("Direct", "Indirect", "Total");

  /** Shows the impacts and any long run, or nothing if no fit has impacts. */
  static void describe(Page page, List<LabelledFit> all) {
    List<LabelledFit> fits = all.stream().filter(f -> f.document().impacts().isPresent()).toList();
    if (fits.isEmpty()) {
      return;
    }
    boolean overTime = fits.stream().anyMatch(fit -> section(fit).overTime());
    new ComparedImpacts(fits, Optional::of)
        .describe(page, ImpactsSection.title(overTime), ImpactsSection.MEANING);
    if (overTime) {
      new ComparedImpacts(fits, Impacts::longRun)
          .describe(page, ImpactsSection.LONG_RUN, ImpactsSection.LONG_RUN_MEANING);
    }
  }

  private void describe(Page page, String title, String meaning) {
    page.heading(title);
    page.paragraph(meaning);
    LabelledFit.remarks(fits, "", this::absence).forEach(page::paragraph);
    for (JournalColumns table : JournalColumns.of(fits)) {
      if (!variables(table).isEmpty()) {
        page.table(grid(table));
      }
    }
    FitFigures.intervals(page, title, panels(), section(fits.get(0)).impacts().run());
  }

  private List<String> absence(LabelledFit fit) {
    if (impacts(fit).isPresent()) {
      return List.of();
    }
    return List.of(
        section(fit).dynamic()
            ? "There are none, since the system is not stable."
            : "There are no time lags, so they are those of the same period.");
  }

  private Grid grid(JournalColumns table) {
    Grid grid = table.grid();
    for (int k = 0; k < BLOCKS.size(); k++) {
      int kind = k;
      grid.rule().row(Cell.text(BLOCKS.get(k)));
      for (String variable : variables(table)) {
        table.estimates(
            grid,
            variable,
            column -> find(column, variable).map(impact -> ImpactLayout.parts(impact).get(kind)));
      }
    }
    if (table.fits().stream()
        .anyMatch(fit -> impacts(fit).filter(i -> i.discarded() > 0).isPresent())) {
      table.systemRow(
          grid.rule(),
          "Draws left out",
          fit -> impacts(fit).map(i -> Cell.count(i.discarded())).orElse(Cell.EMPTY));
    }
    List<String> sources =
        LabelledFit.remarks(table.fits(), "", fit -> List.of("from " + section(fit).source()));
    return grid.note(
        "Standard errors in parentheses, " + String.join("; ", sources) + ". " + Cell.STARS);
  }

  private List<String> variables(JournalColumns table) {
    return table.columns().stream()
        .flatMap(c -> lines(c.owner()).stream().filter(i -> i.equation().equals(c.equation())))
        .map(Impact::variable)
        .distinct()
        .toList();
  }

  private Optional<Impact> find(JournalColumns.EquationColumn column, String variable) {
    return lines(column.owner()).stream()
        .filter(i -> i.equation().equals(column.equation()) && i.variable().equals(variable))
        .findFirst();
  }

  /** Returns a panel for each impact, with a row for each fit. */
  private Map<String, Map<String, Estimate>> panels() {
    Map<String, Map<String, Estimate>> panels = new LinkedHashMap<>();
    for (LabelledFit fit : fits) {
      for (Impact impact : lines(fit)) {
        for (int k = 0; k < BLOCKS.size(); k++) {
          panels
              .computeIfAbsent(
                  ImpactLayout.KINDS.get(k) + ": " + ImpactLayout.name(impact),
                  name -> new LinkedHashMap<>())
              .put(fit.label(), ImpactLayout.parts(impact).get(k));
        }
      }
    }
    return panels;
  }

  private List<Impact> lines(LabelledFit fit) {
    return impacts(fit).map(Impacts::all).orElse(List.of());
  }

  private Optional<Impacts> impacts(LabelledFit fit) {
    return atTime.apply(section(fit).impacts());
  }

  private static ImpactsSection section(LabelledFit fit) {
    return fit.document().impacts().orElseThrow();
  }
}
