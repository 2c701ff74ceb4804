package org.spatialsur.io.internal.results;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.spatialsur.Estimate;
import org.spatialsur.Likelihood;
import org.spatialsur.RunInfo;
import org.spatialsur.TestResult;
import org.spatialsur.io.internal.report.Cell;
import org.spatialsur.io.internal.report.Grid;
import org.spatialsur.io.internal.report.Json;
import org.spatialsur.io.internal.report.Numerals;

/** The pieces that several reports share. */
final class ResultFormatting {
  private ResultFormatting() {}

  /** Returns the coverage of a run's intervals as a percentage. */
  static String coverage(RunInfo run) {
    return Numerals.brief(100 * run.confidence(), 6) + "%";
  }

  /** Returns the titles of {@link #cells}, after the title of the rows' labels. */
  static List<String> titles(RunInfo run, String... labels) {
    String coverage = coverage(run);
    Stream<String> numbers =
        Stream.of("Estimate", "Std. error", "z", "p", "Lower " + coverage, "Upper " + coverage);
    return Stream.concat(Stream.of(labels), numbers).toList();
  }

  static List<Cell> cells(Estimate value) {
    if (value.standardError() == 0) {
      return List.of(Cell.number(value.estimate()), Cell.text("fixed"));
    }
    return List.of(
        Cell.number(value.estimate()),
        Cell.number(value.standardError()),
        Cell.fixed(value.z(), 2),
        Cell.pValue(value.logPValue()),
        Cell.number(value.lower()),
        Cell.number(value.upper()));
  }

  /** Adds a row of starred estimates, and one of their standard errors if there are any. */
  static void stack(Grid grid, String label, List<Optional<Estimate>> values) {
    grid.row(label, cellsOf(values, v -> Cell.number(v.estimate()).starred(v.logPValue())));
    List<Cell> errors = cellsOf(values, v -> Cell.number(v.standardError()).inParentheses());
    if (errors.stream().anyMatch(cell -> !cell.text().isEmpty())) {
      grid.row("", errors);
    }
  }

  private static List<Cell> cellsOf(
      List<Optional<Estimate>> values, Function<Estimate, Cell> cell) {
    return values.stream().map(value -> value.map(cell).orElse(Cell.EMPTY)).toList();
  }

  static Grid tests(List<TestResult> tests) {
    Grid grid = new Grid("Test", "Statistic", "df", "p", "Null hypothesis");
    tests.forEach(test -> grid.row(test.name(), cells(test, test.nullHypothesis())));
    return grid;
  }

  /** Returns one table of several fits' tests, in which those of one hypothesis stand together. */
  static Grid testsByFit(List<LabelledFit> fits) {
    Map<List<String>, List<List<Cell>>> byHypothesis = new LinkedHashMap<>();
    for (LabelledFit fit : fits) {
      for (TestResult test : fit.document().tests()) {
        List<List<Cell>> rows =
            byHypothesis.computeIfAbsent(
                List.of(test.name(), test.nullHypothesis()), key -> new ArrayList<>());
        List<Cell> row = new ArrayList<>(cells(test, rows.isEmpty() ? test.nullHypothesis() : ""));
        row.addAll(
            0, List.of(Cell.text(rows.isEmpty() ? test.name() : ""), Cell.text(fit.label())));
        rows.add(row);
      }
    }
    Grid grid = new Grid("Test", "Fit", "Statistic", "df", "p", "Null hypothesis");
    byHypothesis.values().forEach(rows -> rows.forEach(grid::row));
    return grid;
  }

  private static List<Cell> cells(TestResult test, String hypothesis) {
    return List.of(
        Cell.fixed(test.statistic(), 3),
        test.df() > 0 ? Cell.count(test.df()) : Cell.numeral("z"),
        Cell.pValue(test.logPValue()),
        Cell.text(hypothesis));
  }

  /** Returns a table of models' likelihoods. */
  static Grid likelihoods(Map<String, Likelihood> models) {
    Grid grid = new Grid("Model", "Parameters", "Log-likelihood", "AIC", "BIC");
    models.forEach(
        (model, fit) ->
            grid.row(
                Cell.text(model),
                Cell.count(fit.freeParameters()),
                Cell.fixed(fit.logLikelihood(), 2),
                Cell.fixed(fit.aic(), 2),
                Cell.fixed(fit.bic(), 2)));
    return grid;
  }

  static void json(Json json, Estimate value) {
    json.number("estimate", value.estimate()).number("std_error", value.standardError());
    json.number("z", value.z()).pValue(value.logPValue());
    json.number("lower", value.lower()).number("upper", value.upper());
  }

  static void json(Json json, TestResult test) {
    json.text("name", test.name()).number("statistic", test.statistic()).count("df", test.df());
    json.pValue(test.logPValue()).text("null_hypothesis", test.nullHypothesis());
  }

  static void json(Json json, Likelihood likelihood) {
    json.number("log_likelihood", likelihood.logLikelihood());
    json.number("log_likelihood_monte_carlo_error", likelihood.monteCarloError());
    json.number("aic", likelihood.aic()).number("bic", likelihood.bic());
    json.count("free_parameters", likelihood.freeParameters());
    json.count("observations", likelihood.observations());
  }
}
