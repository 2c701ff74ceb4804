package org.spatialsur.io.internal.results;

import java.util.List;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.spatialsur.Convergence;
import org.spatialsur.Covariance;
import org.spatialsur.Parameter;
import org.spatialsur.io.internal.report.Json;

/** A fit for programs: its JSON fields and its tidy rows. */
final class FitFields {
  private FitFields() {}

  static void json(Json json, FitSummary fit) {
    json.text("model", fit.model().toString()).text("method", fit.method().toString());
    if (FitWords.isRecentred(fit)) {
      json.flag("recentred_score", true);
    }
    json.text("effects", fit.effects().toString());
    json.text("error_process", fit.model().hasError() ? fit.errorProcess().toString() : null);
    json.flag("converged", true).texts("equations", fit.equations());
    json.number("confidence", fit.run().confidence());
    json.objects("parameters", fit.parameters(), parameter -> parameter(json, parameter));
    if (fit.hasStandardErrors()) {
      json.matrix("covariance", fit.covariance().get());
    } else {
      json.text("covariance", null);
    }
    fit.likelihood().ifPresent(likelihood -> ResultFormatting.json(json, likelihood));
    covariance(json, "sigma", fit.sigma());
    fit.sigmaEffects().ifPresent(effects -> covariance(json, "sigma_effects", effects));
    json.object("r_squared", () -> fit.equations().forEach(e -> json.number(e, fit.rSquared(e))));
    json.number("pooled_r_squared", fit.pooledRSquared());
    json.object("convergence", () -> convergence(json, fit.convergence()));
  }

  private static void parameter(Json json, Parameter parameter) {
    ResultFormatting.json(json.text("name", parameter.name()), parameter.value());
    json.number("monte_carlo_error", parameter.monteCarloError());
    json.text("equation", parameter.equation()).text("term", parameter.term());
  }

  private static void covariance(Json json, String name, Covariance matrix) {
    json.matrix(name, elements(matrix.size(), matrix::estimate));
    json.matrix(name + "_std_error", elements(matrix.size(), matrix::standardError));
    json.matrix(name + "_correlation", elements(matrix.size(), matrix::correlation));
  }

  private static double[][] elements(int size, BiFunction<Integer, Integer, Double> element) {
    return IntStream.range(0, size)
        .mapToObj(g -> IntStream.range(0, size).mapToDouble(h -> element.apply(g, h)).toArray())
        .toArray(double[][]::new);
  }

  private static void convergence(Json json, Convergence convergence) {
    json.text("reason", convergence.reason()).count("starts", convergence.starts());
    json.count("steps", Math.max(0, convergence.iterations().size() - 1));
    json.objects(
        "rivals",
        convergence.rivals(),
        rival -> {
          json.number("log_likelihood", rival.logLikelihood());
          json.object(
              "parameters", () -> new TreeMap<>(rival.spatialParameters()).forEach(json::number));
        });
  }

  static void rows(TidyRows rows, FitSummary fit) {
    for (Parameter parameter : fit.parameters()) {
      rows.estimate("parameter", parameter.equation(), parameter.term(), parameter.value());
    }
    for (Parameter parameter : fit.parameters()) {
      if (parameter.monteCarloError() > 0) {
        rows.value(
            "monte_carlo_error",
            parameter.equation(),
            parameter.term(),
            parameter.monteCarloError(),
            Double.NaN);
      }
    }
    rows(rows, "sigma", fit.equations(), fit.sigma());
    fit.sigmaEffects().ifPresent(effects -> rows(rows, "sigma_effects", fit.equations(), effects));
    fit.equations().forEach(name -> rows.statistic(name, "r_squared", fit.rSquared(name)));
    rows.statistic("", "pooled_r_squared", fit.pooledRSquared());
    fit.likelihood().ifPresent(rows::likelihood);
    rows.statistic("", "units", fit.run().units());
    rows.statistic("", "periods", fit.run().periods());
    if (fit.run().absentCells() > 0) {
      rows.statistic("", "observed_cells", fit.run().observations());
      rows.statistic("", "absent_cells", fit.run().absentCells());
    }
    fit.run()
        .absorbedLevels()
        .forEach((name, levels) -> rows.value("absorbed_levels", "", name, levels, Double.NaN));
  }

  private static void rows(TidyRows rows, String kind, List<String> names, Covariance matrix) {
    for (int g = 0; g < matrix.size(); g++) {
      for (int h = 0; h <= g; h++) {
        rows.value(
            kind, names.get(g), names.get(h), matrix.estimate(g, h), matrix.standardError(g, h));
      }
    }
  }
}
