package org.spatialsur.io.internal.results;

import java.util.List;
import java.util.stream.Stream;
import org.spatialsur.Estimate;
import org.spatialsur.Likelihood;
import org.spatialsur.TestResult;
import org.spatialsur.io.internal.report.Csv;

/**
 * One model's rows in the tidy table, where {@code kind} tells parameters, tests and impacts apart.
 *
 * @param csv where they go
 * @param model the first cell of each
 * @param further the last cells of each, under the further titles of the header
 */
public record TidyRows(Csv csv, String model, List<String> further) {
  TidyRows(Csv csv, String model) {
    this(csv, model, List.of());
  }

  static void header(Csv csv, String... further) {
    Stream<String> titles =
        Stream.of(
            "model",
            "kind",
            "equation",
            "term",
            "estimate",
            "std_error",
            "statistic",
            "df",
            "p_value",
            "lower",
            "upper");
    csv.header(Stream.concat(titles, Stream.of(further)).toArray(String[]::new));
  }

  void estimate(String kind, String equation, String term, Estimate value) {
    start(kind, equation, term).number(value.estimate()).number(value.standardError());
    csv.number(value.z()).skip(1).pValue(value.logPValue());
    csv.number(value.lower()).number(value.upper());
    end();
  }

  void value(String kind, String equation, String term, double value, double standardError) {
    start(kind, equation, term).number(value).number(standardError).skip(5);
    end();
  }

  /** Writes a row that has words and no number. */
  void remark(String kind, String words) {
    value(kind, "", words, Double.NaN, Double.NaN);
  }

  void statistic(String equation, String name, double value) {
    value("statistic", equation, name, value, Double.NaN);
  }

  void likelihood(Likelihood likelihood) {
    double error = likelihood.monteCarloError();
    value(
        "statistic",
        "",
        "log_likelihood",
        likelihood.logLikelihood(),
        error > 0 ? error : Double.NaN);
    statistic("", "aic", likelihood.aic());
    statistic("", "bic", likelihood.bic());
  }

  void test(String kind, TestResult test) {
    start(kind, "", test.name()).skip(2).number(test.statistic());
    if (test.df() > 0) {
      csv.count(test.df());
    } else {
      csv.skip(1);
    }
    csv.pValue(test.logPValue()).skip(2);
    end();
  }

  private void end() {
    further.forEach(csv::text);
    csv.endRow();
  }

  private Csv start(String kind, String equation, String term) {
    return csv.text(model).text(kind).text(equation).text(term);
  }
}
