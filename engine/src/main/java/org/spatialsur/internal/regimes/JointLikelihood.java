package org.spatialsur.internal.regimes;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spatialsur.Convergence;
import org.spatialsur.Fit;
import org.spatialsur.Likelihood;

/** The regimes are independent, so their log-likelihoods add up, at the maximum and on the way. */
final class JointLikelihood {
  private JointLikelihood() {}

  /** Returns the sum, if every regime has a likelihood. */
  static Optional<Likelihood> sum(List<Optional<Likelihood>> parts) {
    return parts.contains(Optional.<Likelihood>empty())
        ? Optional.empty()
        : parts.stream()
            .flatMap(Optional::stream)
            .reduce(
                (a, b) ->
                    new Likelihood(
                        a.logLikelihood() + b.logLikelihood(),
                        Math.hypot(a.monteCarloError(), b.monteCarloError()),
                        a.freeParameters() + b.freeParameters(),
                        a.observations() + b.observations()));
  }

  /** Returns what all the regimes but one add to the log-likelihood. */
  static double besides(Fit one, List<Fit> fits) {
    return fits.stream()
        .filter(fit -> !fit.equals(one))
        .mapToDouble(fit -> fit.likelihood().map(Likelihood::logLikelihood).orElse(Double.NaN))
        .sum();
  }

  /** Describes the searches as if they had run side by side. */
  static Convergence convergence(List<Fit> fits) {
    List<Convergence> parts = fits.stream().map(Fit::convergence).toList();
    int steps = parts.stream().mapToInt(part -> part.iterations().size()).max().orElseThrow();
    return new Convergence(
        parts.stream().map(Convergence::reason).distinct().collect(Collectors.joining("; ")),
        IntStream.range(0, steps).mapToObj(step -> iteration(parts, step)).toList(),
        parts.stream().mapToInt(Convergence::starts).max().orElseThrow(),
        fits.stream()
            .flatMap(fit -> rivals(fit, fits))
            .sorted(Comparator.comparingDouble(rival -> -rival.logLikelihood()))
            .toList());
  }

  private static Convergence.Iteration iteration(List<Convergence> parts, int step) {
    return parts.stream()
        .map(Convergence::iterations)
        .filter(path -> !path.isEmpty())
        .map(path -> path.get(Math.min(step, path.size() - 1)))
        .reduce(
            (a, b) ->
                new Convergence.Iteration(
                    a.logLikelihood() + b.logLikelihood(), Math.hypot(a.distance(), b.distance())))
        .orElseThrow();
  }

  private static Stream<Convergence.Rival> rivals(Fit fit, List<Fit> fits) {
    return fit.convergence().rivals().stream()
        .map(
            rival ->
                new Convergence.Rival(
                    rival.logLikelihood() + besides(fit, fits), rival.spatialParameters()));
  }
}
