package org.spatialsur.io.internal.results;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.spatialsur.Convergence;
import org.spatialsur.Covariance;
import org.spatialsur.Effects;
import org.spatialsur.ErrorProcess;
import org.spatialsur.Likelihood;
import org.spatialsur.LogDetMethod;
import org.spatialsur.Method;
import org.spatialsur.Model;
import org.spatialsur.RunInfo;

/** The best fit is named only where the likelihoods allow it. */
class RankingTest {
  private record StubRun(List<String> droppedUnits, Map<String, List<String>> options)
      implements RunInfo {
    @Override
    public String version() {
      return "0";
    }

    @Override
    public int units() {
      return 100;
    }

    @Override
    public int periods() {
      return 1;
    }

    @Override
    public String engine() {
      return "cpu";
    }

    @Override
    public Optional<LogDetMethod> logDeterminant() {
      return Optional.empty();
    }

    @Override
    public String matchedBy() {
      return "row order";
    }

    @Override
    public List<String> notes() {
      return List.of();
    }

    @Override
    public List<String> warnings() {
      return List.of();
    }
  }

  private record UnitVariance(int size) implements Covariance {
    @Override
    public double estimate(int row, int column) {
      return 1;
    }

    @Override
    public double standardError(int row, int column) {
      return Double.NaN;
    }
  }

  private static final RunInfo PLAIN = new StubRun(List.of(), Map.of());

  private static LabelledFit fit(
      String label, String outcome, Optional<Likelihood> top, RunInfo run) {
    FitSummary fit =
        new FitSummary(
            Model.SLM,
            Method.ML,
            Effects.POOLED,
            ErrorProcess.SAR,
            List.of(outcome),
            List.of(),
            () -> new double[0][],
            new UnitVariance(1),
            Optional.empty(),
            top,
            List.of(0.5),
            0.5,
            new Convergence("", List.of(), 1, List.of()),
            run);
    return new LabelledFit(
        label,
        label,
        new FitDocument(
            fit, Optional.empty(), List.of(), Optional.empty(), List.of(), Optional.empty()));
  }

  private static LabelledFit fit(String label, double logLikelihood, double error, int parameters) {
    return fit(
        label, "y", Optional.of(new Likelihood(logLikelihood, error, parameters, 100)), PLAIN);
  }

  private static LabelledFit fit(String label, String outcome, RunInfo run) {
    return fit(label, outcome, Optional.of(new Likelihood(-10, 0, 3, 100)), run);
  }

  private static Ranking ranking(LabelledFit... fits) {
    return new Ranking(List.of(fits));
  }

  @Test
  void theTwoCriteriaMayDisagree() {
    // Two more parameters cost 4 in AIC and 9.2 in BIC, and gain 6.
    assertThat(ranking(fit("small", -100, 0, 3), fit("large", -97, 0, 5)).verdict())
        .containsExactly("Lowest AIC: large.", "Lowest BIC: small.");
  }

  @Test
  void roundingBreaksNoTie() {
    assertThat(
            ranking(fit("a", -100, 0, 3), fit("b", -100 + 1e-9, 0, 3))
                .lowest(Ranking.Criterion.AIC))
        .containsExactly("a", "b");
  }

  @Test
  void aLeadWithinMonteCarloErrorIsCalledSo() {
    // A difference of criteria has the standard deviation 2·√(0.3² + 0.4²) = 1.
    assertThat(
            ranking(fit("a", -100, 0.3, 3), fit("b", -100.9, 0.4, 3), fit("c", -101.1, 0.4, 3))
                .verdict())
        .contains("Lowest AIC: a; within Monte Carlo error of it: b.");
  }

  @Test
  void eachObstacleIsNamedAndLeavesNoBest() {
    Map<String, LabelledFit> rivals =
        Map.of(
            "there is no likelihood for b", fit("b", "y", Optional.empty(), PLAIN),
            "their outcomes differ", fit("b", "log(y)", PLAIN),
            "their observation weights differ",
                fit("b", "y", new StubRun(List.of(), Map.of("observation-weights", List.of("n")))),
            "they do not share the same observations",
                fit("b", "y", new StubRun(List.of(), Map.of("data", List.of("other.csv")))));
    rivals.forEach(
        (reason, rival) -> {
          Ranking ranking = ranking(fit("a", "y", PLAIN), rival);
          assertThat(ranking.verdict()).singleElement().asString().contains(reason);
          assertThat(ranking.lowest(Ranking.Criterion.BIC)).isEmpty();
        });
  }
}
