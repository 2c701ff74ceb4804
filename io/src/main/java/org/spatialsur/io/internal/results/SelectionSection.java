package org.spatialsur.io.internal.results;

import java.util.List;
import org.spatialsur.Selection;
import org.spatialsur.Strategy;
import org.spatialsur.TestResult;
import org.spatialsur.io.internal.figures.DecisionPath;
import org.spatialsur.io.internal.report.Cell;
import org.spatialsur.io.internal.report.Grid;
import org.spatialsur.io.internal.report.Json;
import org.spatialsur.io.internal.report.Numerals;
import org.spatialsur.io.internal.report.Page;

/** The decisions that led to a model. */
record SelectionSection(Selection selection) implements Section {
  @Override
  public void describe(Page page, String suffix) {
    String strategy =
        selection.strategy() == Strategy.STGE ? "specific to general" : "general to specific";
    String level = Numerals.brief(100 * selection.level(), 6);
    page.heading(
        "Decisions, "
            + strategy
            + " ("
            + selection.strategy()
            + "), at the "
            + level
            + "% level"
            + suffix);
    Grid grid = new Grid("Test", "Statistic", "df", "p", "Null", "So");
    for (Selection.Decision decision : selection.decisions()) {
      TestResult test = decision.test();
      grid.row(
          Cell.text(test.name()),
          Cell.fixed(test.statistic(), 3),
          Cell.count(test.df()),
          Cell.numeral(Numerals.pValue(test.logPValue())),
          Cell.text(decision.rejected() ? "rejected" : "kept"),
          Cell.text(decision.consequence()));
    }
    page.table(grid);
    Grid nulls = new Grid("Test", "Null hypothesis");
    selection.decisions().stream()
        .map(Selection.Decision::test)
        .distinct()
        .forEach(test -> nulls.row(Cell.text(test.name()), Cell.text(test.nullHypothesis())));
    page.table(nulls);
    if (page.showsFigures()) {
      page.figure("The path of decisions.", List.of(DecisionPath.draw(selection)));
    }
  }

  @Override
  public void json(Json json) {
    json.text("selected", selection.selected().toString());
    json.text("strategy", selection.strategy().toString()).number("level", selection.level());
    json.objects(
        "decisions",
        selection.decisions(),
        decision -> {
          ResultFormatting.json(json, decision.test());
          json.flag("rejected", decision.rejected()).text("consequence", decision.consequence());
        });
  }

  @Override
  public void rows(TidyRows rows) {
    selection.decisions().forEach(decision -> rows.test("decision", decision.test()));
  }
}
