package org.spatialsur.io.internal.results;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.spatialsur.Effects;
import org.spatialsur.Likelihood;
import org.spatialsur.RunInfo;
import org.spatialsur.internal.exchange.SampleIdentity;
import org.spatialsur.internal.message.Option;
import org.spatialsur.io.internal.report.Numerals;

/** Which of several fits has the lowest AIC and BIC, if their likelihoods can be compared. */
final class Ranking {
  /** Criteria that a table prints alike are tied, whatever rounding has made of them. */
  private static final double TIE = 0.005;

  /** The standard deviations within which a stochastic log-determinant leaves the order open. */
  private static final double DEVIATIONS = 2;

  private final List<LabelledFit> fits;
  private final Map<SampleIdentity, List<String>> samples;
  private final Optional<String> obstacle;

  /** An information criterion. */
  enum Criterion {
    AIC,
    BIC;

    double of(Likelihood likelihood) {
      return this == AIC ? likelihood.aic() : likelihood.bic();
    }
  }

  Ranking(List<LabelledFit> fits) {
    this.fits = fits;
    samples =
        fits.stream()
            .collect(
                Collectors.groupingBy(
                    one -> SampleIdentity.of(one.fit().run()),
                    LinkedHashMap::new,
                    Collectors.mapping(LabelledFit::label, Collectors.toList())));
    obstacle = findObstacle();
  }

  /** Returns the criteria by which the fits are ranked: both or none. */
  List<Criterion> criteria() {
    return fits.size() > 1 && obstacle.isEmpty() ? List.of(Criterion.values()) : List.of();
  }

  /** Returns how far a fit's criterion is above the lowest. */
  double excess(LabelledFit fit, Criterion criterion) {
    double lowest = fits.stream().mapToDouble(f -> criterion.of(likelihood(f))).min().orElseThrow();
    return criterion.of(likelihood(fit)) - lowest;
  }

  /** Returns the labels of the best: several if they tie, and none if there is no ranking. */
  List<String> lowest(Criterion criterion) {
    return criteria().isEmpty()
        ? List.of()
        : best(criterion).stream().map(LabelledFit::label).toList();
  }

  /** Names the best fits, or says why none is named; nothing for a single fit. */
  List<String> verdict() {
    if (fits.size() > 1 && obstacle.isPresent()) {
      return List.of("The fits are not ranked by AIC or BIC, since " + obstacle.get() + ".");
    }
    return criteria().stream().map(this::verdict).toList();
  }

  List<String> warnings() {
    if (samples.size() == 1) {
      return List.of();
    }
    List<String> groups = new ArrayList<>();
    samples.forEach(
        (sample, labels) ->
            groups.add(
                "%s: %s of %s"
                    .formatted(
                        String.join(", ", labels),
                        Numerals.count(sample.observations(), "observation"),
                        String.join(", ", sample.table()))));
    return List.of(
        "The fits do not share the same observations, so their estimates differ for that reason too, and their likelihoods cannot be compared. These are %s different samples. %s. Keep only the rows that all of them can use."
            .formatted(samples.size(), String.join("; ", groups)));
  }

  private List<LabelledFit> best(Criterion criterion) {
    return fits.stream().filter(fit -> excess(fit, criterion) < TIE).toList();
  }

  private String verdict(Criterion criterion) {
    List<String> lowest = lowest(criterion);
    List<String> close = new ArrayList<>();
    double error = likelihood(best(criterion).get(0)).monteCarloError();
    for (LabelledFit fit : fits) {
      // A criterion is −2 times the log-likelihood, and so has twice its error.
      double noise = 2 * Math.hypot(error, likelihood(fit).monteCarloError());
      if (!lowest.contains(fit.label()) && excess(fit, criterion) < DEVIATIONS * noise) {
        close.add(fit.label());
      }
    }
    return "Lowest %s: %s%s%s."
        .formatted(
            criterion,
            String.join(", ", lowest),
            lowest.size() > 1 ? ", which tie" : "",
            close.isEmpty() ? "" : "; within Monte Carlo error of it: " + String.join(", ", close));
  }

  private Optional<String> findObstacle() {
    List<String> without =
        fits.stream().filter(f -> f.fit().likelihood().isEmpty()).map(LabelledFit::label).toList();
    if (!without.isEmpty()) {
      boolean all = without.size() == fits.size();
      return Optional.of(
          all
              ? "they have no likelihood"
              : "there is no likelihood for " + String.join(", ", without));
    }
    if (samples.size() > 1) {
      return Optional.of("they do not share the same observations");
    }
    return differ("their outcomes differ", fit -> Set.copyOf(fit.equations()))
        .or(() -> differ("they remove different fixed effects", Ranking::removedEffects))
        .or(
            () ->
                differ(
                    "their observation weights differ",
                    fit -> recorded(fit.run(), Option.OBSERVATION_WEIGHTS)));
  }

  private Optional<String> differ(String reason, Function<FitSummary, Object> trait) {
    boolean same = fits.stream().map(LabelledFit::fit).map(trait).distinct().count() == 1;
    return same ? Optional.empty() : Optional.of(reason);
  }

  /** With fixed effects the likelihood is that of transformed data; random effects remove none. */
  private static Object removedEffects(FitSummary fit) {
    return List.of(
        fit.effects() == Effects.RANDOM ? Effects.POOLED : fit.effects(),
        fit.run().absorbedLevels(),
        fit.likelihood().orElseThrow().observations());
  }

  private static List<String> recorded(RunInfo run, Option option) {
    return run.options().getOrDefault(option.key(), List.of());
  }

  private static Likelihood likelihood(LabelledFit fit) {
    return fit.fit().likelihood().orElseThrow();
  }
}
