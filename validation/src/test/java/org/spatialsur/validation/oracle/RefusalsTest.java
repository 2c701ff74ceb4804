package org.spatialsur.validation.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.spatialsur.Bootstrap;
import org.spatialsur.Convergence;
import org.spatialsur.Effects;
import org.spatialsur.ErrorProcess;
import org.spatialsur.EstimationException;
import org.spatialsur.Fit;
import org.spatialsur.Method;
import org.spatialsur.Model;
import org.spatialsur.ProgressListener;
import org.spatialsur.SpatialSur;
import org.spatialsur.Strategy;
import org.spatialsur.TestFamily;
import org.spatialsur.Weights;

/** What the engine refuses, fails at or warns of, each with its cause. */
class RefusalsTest {
  private final Sample section = new Scenario(Model.SARAR).size(50, 1, 2).sample();
  private final Sample panel = new Scenario(Model.SLM).size(20, 3, 2).sample();

  @Test
  void senselessCombinations() {
    SpatialSur lag = panel.specification();
    SpatialSur plain = SpatialSur.formula("y1 ~ x1");
    List<Weights> other = List.of(panel.lagMap(0).weights());
    Checks.assertRefused(
        () -> lag.withEffects(Effects.FIXED).fit(section.data()),
        "withEffects(Effects.FIXED)",
        "withTime()");
    Checks.assertRefused(
        () -> plain.withEffects(Effects.RANDOM).byPeriod().fit(panel.data()), "byPeriod()");
    Checks.assertRefused(
        () -> lag.withErrorProcess(ErrorProcess.SMA).fit(panel.data()),
        "ErrorProcess.SMA",
        "slm has none");
    Checks.assertRefused(() -> lag.fit(panel.data().withErrorWeights(other)), "withErrorWeights()");
    Checks.assertRefused(
        () -> lag.fit(panel.data().withDurbinWeights(other)), "withDurbinWeights()");
    Checks.assertRefused(() -> lag.withInstrumentLags(2).fit(panel.data()), "3SLS");
    Checks.assertRefused(
        () -> lag.withMethod(Method.THREE_SLS).withEffects(Effects.RANDOM).fit(panel.data()),
        "random");
    Checks.assertRefused(
        () ->
            section
                .specification()
                .withMethod(Method.THREE_SLS)
                .withErrorProcess(ErrorProcess.SMA)
                .fit(section.data()),
        "moving-average errors");
    Checks.assertRefused(
        () -> plain.withMethod(Method.THREE_SLS).select(Strategy.GETS, 0.05, section.data()),
        "3SLS");
    Checks.assertRefused(() -> plain.test(TestFamily.PANEL, section.data()), "withTime()");
    Checks.assertRefused(() -> plain.test(TestFamily.CONSTANCY, section.data()), "equation");
    Checks.assertRefused(() -> lag.test(TestFamily.SPATIAL, panel.data()), "model(");
    Checks.assertRefused(() -> panel.fit().unitEffects(), "withEffects(Effects.FIXED)");
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void collinearColumnsAreNamed(Method method) {
    Sample sample =
        panel
            .with("sum", panel.variable("x1").plus(3, panel.variable("z")))
            .with("lagged", panel.term(0, "W(z)"))
            .with("flat", SimpleMatrix.filled(20, 3, 0.1))
            .with("late", Dense.of(20, 3, (i, t) -> t > 0 ? 1.0 : 0))
            .with("lasting", Dense.of(20, 3, (i, t) -> Math.sqrt(i + 1e6)));
    Function<String, SpatialSur> model =
        right -> SpatialSur.model(Model.SLM, "y1 | y2 ~ x2 | " + right).withMethod(method);
    Checks.assertRefused(
        () -> model.apply("x1 + x2 + z + sum").fit(sample.data()),
        "equation y2",
        "sum is collinear with",
        "x1",
        "z");
    Checks.assertRefused(
        () -> model.apply("lagged + W(z)").fit(sample.data()), "W(z)", "collinear", "lagged");
    Checks.assertRefused(() -> model.apply("x1 + flat").fit(sample.data()), "flat", "intercept");
    Checks.assertRefused(
        () -> model.apply("x1 + factor(t) + late").fit(sample.data()),
        "late",
        "collinear",
        "factor(t)");
    Checks.assertRefused(
        () -> model.apply("x1 + lasting").withEffects(Effects.FIXED).fit(sample.data()),
        "lasting does not vary over time");
  }

  @Test
  void aSingularSigmaNamesItsEquations() {
    Sample shares =
        section
            .with("y3", section.outcome(0).plus(section.outcome(1)).negative().plus(1))
            .with("exact", section.variable("x1").scale(2));
    for (Model model : List.of(Model.SIM, Model.SLM, Model.GNM)) {
      Checks.assertRefused(
          () -> SpatialSur.model(model, "y1 | y2 | y3 ~ x1 + z").fit(shares.data()),
          "Σ is singular",
          "y1",
          "y2",
          "y3");
      Checks.assertRefused(
          () -> SpatialSur.model(model, "y1 | exact ~ x1 + z").fit(shares.data()),
          "Σ is singular",
          "exact");
    }
  }

  @Test
  void theIterationLimitIsAFailureAndNeverATable() {
    assertThatThrownBy(() -> section.specification().withIterationLimit(1).fit(section.data()))
        .isInstanceOf(EstimationException.class)
        .hasMessageContaining("withIterationLimit()");
  }

  @Test
  void aCloseRivalIsAWarningAndARealMaximum() {
    Sample sample =
        new Scenario(Model.SARAR)
            .size(100, 1, 1)
            .with("y1:x1", 0.05)
            .with("y1:z", 0)
            .with("y1:(lag)", 0.7)
            .with("y1:(error)", -0.6)
            .sample();
    Fit fit = sample.fit();
    assertThat(fit.run().warnings()).anyMatch(warning -> warning.contains("another maximum"));
    Convergence.Rival rival = fit.convergence().rivals().get(0);
    Fit there =
        sample
            .specification()
            .withRestrictions(
                rival.spatialParameters().entrySet().stream()
                    .map(entry -> entry.getKey() + " = " + entry.getValue())
                    .toArray(String[]::new))
            .fit(sample.data());
    Derivatives oracle = TraceFormulae.at(sample, Values.of(there));
    assertThat(oracle.multiplier()).isLessThan(1e-8);
    assertThat(rival.logLikelihood())
        .isCloseTo(oracle.logLikelihood(), within(1e-6))
        .isLessThan(Checks.logLikelihood(fit));
  }

  @Test
  void anEstimateAtItsBoundIsAWarning() {
    Sample drawn = new Scenario(Model.SIM).size(60, 1, 1).sample();
    Sample sample = drawn.with("y1", drawn.lagMap(0).filter(1 - 1e-6).solve(drawn.outcome(0)));
    assertThat(SpatialSur.model(Model.SLM, "y1 ~ x1 + z - 1").fit(sample.data()).run().warnings())
        .anyMatch(
            warning -> warning.contains("is at the bound of its range, -1.523 to 1: y1:(lag)."));
  }

  @Test
  void aJobTooLargeForTheHeapIsRefusedWithItsSize() {
    // Cross-products grow with the square of the columns, so few data outgrow any heap.
    int columns = (int) Math.sqrt(Runtime.getRuntime().maxMemory() / 8.0) / 100;
    String right =
        IntStream.range(1, columns)
            .mapToObj(k -> "I(x1 + " + k + ")")
            .collect(Collectors.joining(" + "));
    String left =
        IntStream.range(0, 100)
            .mapToObj(k -> "I(y1 + " + k + ")")
            .collect(Collectors.joining(" | "));
    Checks.assertRefused(
        () -> SpatialSur.model(Model.GNM, left + " ~ " + right).fit(section.data()),
        "needs a heap of about",
        " MB",
        "-Xmx");
  }

  @Test
  void workReportsProgressAndStopsWhereverItIsCancelled() {
    List<String> stages = new ArrayList<>();
    Consumer<ProgressListener> job =
        listener ->
            section
                .specification()
                .withProgress(listener)
                .fit(section.data())
                .impacts(Bootstrap.RESIDUAL, 70);
    job.accept(
        (stage, done, total) -> {
          assertThat(done).isBetween(0L, total);
          stages.add(stage);
        });
    assertThat(stages).contains("Log-determinant", "Refitting");
    for (String last : Set.copyOf(stages)) {
      assertThatThrownBy(
              () ->
                  job.accept(
                      new ProgressListener() {
                        private boolean cancelled;

                        @Override
                        public void progress(String stage, long done, long total) {
                          cancelled |= stage.equals(last);
                        }

                        @Override
                        public boolean isCancelled() {
                          return cancelled;
                        }
                      }))
          .as(last)
          .isInstanceOf(CancellationException.class);
    }
  }
}
