package org.spatialsur.validation.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spatialsur.Effects;
import org.spatialsur.Fit;
import org.spatialsur.Model;
import org.spatialsur.RunInfo;
import org.spatialsur.Selection;
import org.spatialsur.SpatialSur;
import org.spatialsur.Strategy;
import org.spatialsur.TestFamily;
import org.spatialsur.TestResult;
import org.spatialsur.internal.message.Numbers;
import org.spatialsur.io.Layouts;
import org.spatialsur.simulation.SimulatedData;
import org.spatialsur.simulation.Simulation;

/**
 * A user whose marginal LM test misses a strong term is told, in the design of Baltagi and Bresson.
 */
class MissedTermTest {
  private static final int SAMPLES = 20;

  private static Simulation design(String layout, double lag, double error) {
    return Simulation.of(Model.SARAR, Layouts.parse(layout, 1))
        .withPeriods(5)
        .withRegressorLaw("nerlove")
        .withoutIntercept()
        .withEffects(Effects.RANDOM)
        .withLag(lag)
        .withError(error);
  }

  @ParameterizedTest
  @CsvSource({"ring:50:5, 0.8, 0.5, SEM", "ring:25:1, 0.2, 0.95, SLM"})
  void aFitWarnsWheneverItsTestMissesTheOtherTerm(
      String layout, double lag, double error, Model fitted) {
    List<Fit> fits =
        samples(design(layout, lag, error))
            .map(sample -> estimator(fitted, sample).fit(sample.data()))
            .toList();
    assertThat(fits).filteredOn(fit -> !rejects(fit)).hasSizeGreaterThan(SAMPLES / 3);
    assertThat(fits).allMatch(fit -> rejects(fit) != warns(fit.run()));
  }

  @Test
  void theWarningQuotesTheRatioAndIsRareUnderTheNull() {
    SimulatedData missed = firstMissed(design("ring:50:5", 0.8, 0.5));
    TestResult ratio =
        estimator(Model.SIM, missed).test(TestFamily.NESTED, missed.data()).test("lr-sem-vs-sarar");
    assertThat(estimator(Model.SEM, missed).fit(missed.data()).run().warnings())
        .anyMatch(
            warning ->
                warning.contains(
                    "lr-sem-vs-sarar does reject ("
                        + Numbers.brief(ratio.statistic())
                        + " on 2 df)"));
    assertThat(
            samples(design("ring:50:5", 0, 0.5))
                .filter(sample -> warns(estimator(Model.SEM, sample).fit(sample.data()).run())))
        .hasSizeLessThanOrEqualTo(2);
  }

  @Test
  void thePanelFamilyWarnsToo() {
    SimulatedData missed = firstMissed(design("ring:50:5", 0.8, 0.5));
    assertThat(
            SpatialSur.formula(missed.formula())
                .test(TestFamily.PANEL, missed.data())
                .run()
                .warnings())
        .anyMatch(warning -> warning.startsWith("lm-lag-given-error-effects does not reject"));
  }

  @Test
  void selectWarnsWhenItEndsAtTheErrorModelEvenWithoutStandardErrors() {
    List<Selection> wrong =
        samples(design("ring:50:5", 0.8, 0.5))
            .map(
                sample ->
                    estimator(Model.SIM, sample)
                        .withoutStandardErrors()
                        .select(Strategy.STGE, 0.05, sample.data()))
            .filter(selection -> selection.selected() == Model.SEM)
            .toList();
    assertThat(wrong).isNotEmpty().allMatch(selection -> warns(selection.fit().run()));
  }

  @Test
  void withoutALikelihoodAWaldTestGivesTheWarning() {
    SimulatedData missed =
        firstMissed(design("ring:50:5", 0.8, 0.5).withEffects(Effects.FIXED).withAbsent(0.02));
    assertThat(estimator(Model.SEM, missed).fit(missed.data()).run().warnings())
        .anyMatch(warning -> warning.contains("wald-sem-vs-sarar does reject"));
  }

  private static SimulatedData firstMissed(Simulation design) {
    return samples(design)
        .filter(sample -> !rejects(estimator(Model.SEM, sample).fit(sample.data())))
        .findFirst()
        .orElseThrow();
  }

  private static Stream<SimulatedData> samples(Simulation design) {
    return IntStream.range(0, SAMPLES).mapToObj(design::generate);
  }

  private static SpatialSur estimator(Model model, SimulatedData sample) {
    return SpatialSur.model(model, sample.formula())
        .withEffects(sample.sigmaEffects().isPresent() ? Effects.RANDOM : Effects.FIXED)
        .withThreads(1);
  }

  private static boolean rejects(Fit fit) {
    return fit.tests().stream()
        .anyMatch(test -> test.name().contains("-given-") && test.pValue() < 0.05);
  }

  private static boolean warns(RunInfo run) {
    return run.warnings().stream().anyMatch(warning -> warning.contains("can miss a strong"));
  }
}
