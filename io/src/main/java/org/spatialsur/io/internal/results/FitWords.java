package org.spatialsur.io.internal.results;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.spatialsur.Convergence;
import org.spatialsur.Effects;
import org.spatialsur.ErrorProcess;
import org.spatialsur.Likelihood;
import org.spatialsur.Model;
import org.spatialsur.io.internal.report.Numerals;

/** A fit in words. */
final class FitWords {
  private FitWords() {}

  static String title(FitSummary fit) {
    Model model = fit.model();
    boolean movingAverage = model.hasError() && fit.errorProcess() == ErrorProcess.SMA;
    String absorbed = String.join(" and ", fit.run().absorbedLevels().keySet());
    return name(model)
        + (" (" + model + ")")
        + (movingAverage ? ", moving-average errors" : "")
        + (fit.effects() == Effects.POOLED ? "" : ", " + fit.effects() + " effects")
        + (absorbed.isEmpty() ? "" : ", absorbing " + absorbed)
        + (", " + (isRecentred(fit) ? "recentred score" : fit.method().description()));
  }

  /** Tells whether maximum likelihood was asked for where only its recentred score exists. */
  static boolean isRecentred(FitSummary fit) {
    return fit.convergence().iterations().stream()
        .anyMatch(step -> Double.isNaN(step.logLikelihood()));
  }

  private static String name(Model model) {
    return switch (model) {
      case SIM -> "Spatially independent model";
      case SLX -> "Model with lagged regressors";
      case SLM -> "Spatial lag model";
      case SEM -> "Spatial error model";
      case SDM -> "Spatial Durbin model";
      case SDEM -> "Spatial Durbin error model";
      case SARAR -> "Spatial lag and error model";
      case GNM -> "General nesting model";
    };
  }

  static Map<String, String> summary(FitSummary fit) {
    Map<String, String> facts = new LinkedHashMap<>();
    fit.likelihood().ifPresent(likelihood -> facts.put("Log-likelihood", likelihood(likelihood)));
    facts.put("Pooled R²", Numerals.fixed(fit.pooledRSquared(), 4));
    facts.put("Stopped", stop(fit.convergence()));
    List<Convergence.Rival> rivals = fit.convergence().rivals();
    if (!rivals.isEmpty() && isRecentred(fit)) {
      facts.put("Other roots", Integer.toString(rivals.size()));
    } else if (!rivals.isEmpty()) {
      facts.put(
          "Other maxima",
          rivals.size() + ", the best at " + Numerals.fixed(rivals.get(0).logLikelihood(), 2));
    }
    return facts;
  }

  private static String likelihood(Likelihood likelihood) {
    double error = likelihood.monteCarloError();
    return Numerals.fixed(likelihood.logLikelihood(), 2)
        + (error > 0 ? " (Monte Carlo error " + Numerals.brief(error, 2) + ")" : "")
        + (", AIC " + Numerals.fixed(likelihood.aic(), 2))
        + (", BIC " + Numerals.fixed(likelihood.bic(), 2))
        + (", " + Numerals.count(likelihood.freeParameters(), "parameter"));
  }

  private static String stop(Convergence convergence) {
    int steps = convergence.iterations().size() - 1;
    if (steps < 0) {
      return convergence.reason();
    }
    String starts = convergence.starts() > 1 ? ", best of " + convergence.starts() + " starts" : "";
    return convergence.reason() + " (" + Numerals.count(steps, "step") + starts + ")";
  }
}
