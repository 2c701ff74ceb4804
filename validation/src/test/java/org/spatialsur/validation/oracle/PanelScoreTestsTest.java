package org.spatialsur.validation.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.spatialsur.Effects;
import org.spatialsur.ErrorProcess;
import org.spatialsur.Fit;
import org.spatialsur.Model;
import org.spatialsur.Parameter;
import org.spatialsur.TestFamily;
import org.spatialsur.TestReport;
import org.spatialsur.TestResult;
import org.spatialsur.validation.oracle.PanelScenario.Lags;

/** Tests with effects, gaps and time lags against the dense score and likelihood. */
class PanelScoreTestsTest {
  private static final double TOLERANCE = 1e-4;

  static Stream<PanelScenario> scenarios() {
    Function<Effects, PanelScenario> of =
        effects -> PanelScenario.of(Model.SARAR, effects).with(s -> s.units = 16);
    return Stream.of(
        of.apply(Effects.TWO_WAY).with(s -> s.map(TestMap.Kind.NEAREST)),
        of.apply(Effects.PERIOD).lags(Lags.OWN).with(s -> s.map(TestMap.Kind.NEAREST)),
        of.apply(Effects.POOLED).gaps(0.15),
        of.apply(Effects.TWO_WAY),
        of.apply(Effects.POOLED).absorbing("region", "club").with(s -> s.process(ErrorProcess.SMA)),
        of.apply(Effects.FIXED).gaps(0.15).with(s -> s.sharing(Scenario.Sharing.W_PER_TERM)),
        of.apply(Effects.FIXED).lags(Lags.NEIGHBOURS),
        of.apply(Effects.TWO_WAY).lags(Lags.CROSS).gaps(0.05));
  }

  @ParameterizedTest
  @MethodSource("scenarios")
  void theSpatialFamilyIsTakenAtTheRootWithoutSpatialTerms(PanelScenario scenario) {
    Panel panel = scenario.draw();
    TestReport report =
        panel
            .specification(Model.SIM)
            .withErrorProcess(scenario.base.process)
            .test(TestFamily.SPATIAL, panel.data());
    Values root = Values.of(fit(panel, Model.SIM));
    double lag = statistic(panel, root, Model.SLM);
    double error = statistic(panel, root, Model.SEM);
    double both = statistic(panel, root, Model.SARAR);
    Checks.assertChiSquared(report.test("lm-lag"), lag, 2, TOLERANCE);
    Checks.assertChiSquared(report.test("lm-error"), error, 2, TOLERANCE);
    Checks.assertChiSquared(report.test("lm-sarar"), both, 4, TOLERANCE);
    Checks.assertChiSquared(report.test("robust-lm-lag"), both - error, 2, TOLERANCE);
    Checks.assertChiSquared(report.test("robust-lm-error"), both - lag, 2, TOLERANCE);
  }

  @ParameterizedTest
  @MethodSource("scenarios")
  void aFitWithOneSpatialTermTestsTheOther(PanelScenario scenario) {
    // Without the tested term, a fit takes neither its weights nor its process.
    Panel panel =
        scenario
            .with(s -> s.sharing(Scenario.Sharing.W_PER_EQUATION).process(ErrorProcess.SAR))
            .draw();
    Map.of(Model.SLM, "lm-error-given-lag", Model.SEM, "lm-lag-given-error")
        .forEach(
            (model, name) -> {
              Fit fit = fit(panel, model);
              Checks.assertChiSquared(
                  Checks.test(fit, name),
                  statistic(panel, Values.of(fit), Model.SARAR),
                  2,
                  TOLERANCE);
            });
  }

  @ParameterizedTest
  @CsvSource({"SIM, 0.15", "SLM, 0", "SEM, 0", "GNM, 0"})
  void ratiosAmongEffectsCompareTheModelsWithDummies(Model model, double gaps) {
    Panel panel =
        PanelScenario.of(model, Effects.TWO_WAY)
            .gaps(gaps)
            .with(s -> s.map(TestMap.Kind.NEAREST).units = 20)
            .draw();
    Map<Effects, List<String>> factors =
        Map.of(
            Effects.POOLED, List.of(Parameter.INTERCEPT),
            Effects.FIXED, List.of("id"),
            Effects.PERIOD, List.of("t"),
            Effects.TWO_WAY, List.of("id", "t"));
    Map<Effects, Fit> fits = new EnumMap<>(Effects.class);
    factors
        .keySet()
        .forEach(
            effects ->
                fits.put(effects, panel.specification().withEffects(effects).fit(panel.data())));
    factors.forEach(
        (large, more) ->
            factors.forEach(
                (small, fewer) -> {
                  if (small != large && (small == Effects.POOLED || large == Effects.TWO_WAY)) {
                    Fit fit = Objects.requireNonNull(fits.get(large));
                    TestResult test = Checks.test(fit, "lr-" + small + "-vs-" + large);
                    List<SimpleMatrix> all = panel.stack().dummies(more);
                    List<SimpleMatrix> some = panel.stack().dummies(fewer);
                    double gain =
                        withDummies(panel, fit, all)
                            - withDummies(panel, Objects.requireNonNull(fits.get(small)), some);
                    Checks.assertClose(test.name(), test.statistic(), 2 * gain, 1e-6);
                    assertThat(test.df()).isEqualTo(2 * (all.size() - some.size()));
                  }
                }));
  }

  @ParameterizedTest
  @CsvSource({"TWO_WAY, 0, NONE", "FIXED, 0.1, NONE", "FIXED, 0, OWN"})
  void withoutALikelihoodNestedModelsHaveNoRatios(Effects effects, double gaps, Lags lags) {
    Panel panel =
        PanelScenario.of(Model.GNM, effects).gaps(gaps).lags(lags).with(s -> s.units = 20).draw();
    TestReport report = panel.specification(Model.SIM).test(TestFamily.NESTED, panel.data());
    assertThat(report.models().keySet()).allMatch(panel::hasLikelihood);
    assertThat(report.tests())
        .extracting(TestResult::name)
        .noneMatch(
            name ->
                name.startsWith("lr-") && name.matches(".*(slm|sem|sdm|sdem|sarar|gnm|common).*"));
    Values sdm = Values.of(fit(panel, Model.SDM));
    List<String> lagNames = List.of("y1:(lag)", "y2:(lag)");
    int[] places = lagNames.stream().mapToInt(sdm.names()::indexOf).toArray();
    SimpleMatrix covariance = panel.recentredScore().at(sdm).covariance(List.of());
    Checks.assertChiSquared(
        report.test("wald-slx-vs-sdm"),
        Dense.inverseForm(Dense.select(covariance, places, places), sdm.vector(lagNames)),
        2,
        TOLERANCE);
  }

  /**
   * Returns the log-likelihood of all observations at a fit, with the dummies and Σ maximised out.
   */
  private static double withDummies(Panel panel, Fit fit, List<SimpleMatrix> dummies) {
    Stack stack = panel.stack();
    Values values = Values.of(fit);
    SimpleMatrix identity = SimpleMatrix.identity(stack.size());
    List<SimpleMatrix> residuals = new ArrayList<>();
    double jacobian = 0;
    for (int g = 0; g < 2; g++) {
      SimpleMatrix a = identity.plus(-values.lag(g), stack.weights(Stack.Role.LAG, g));
      SimpleMatrix b = identity.plus(-values.error(g), stack.weights(Stack.Role.ERROR, g));
      SimpleMatrix u = a.mult(stack.column(g, Values.equation(g)));
      for (String term : values.terms(g)) {
        u = u.plus(-values.get(Values.name(g, term)), stack.column(g, term));
      }
      SimpleMatrix z = b.mult(Dense.sideBySide(dummies));
      residuals.add(b.mult(u).minus(z.mult(z.solve(b.mult(u)))));
      jacobian += Dense.logDeterminant(a.mult(b));
    }
    SimpleMatrix e = Dense.sideBySide(residuals);
    return jacobian - stack.size() * Dense.logDeterminant(e.transpose().mult(e)) / 2;
  }

  private static Fit fit(Panel panel, Model model) {
    return panel.specification(model).fit(panel.data(model, panel.sample().table(panel.rows())));
  }

  private static double statistic(Panel panel, Values root, Model larger) {
    Values values = larger.hasLag() ? root.freeing(Parameter.LAG, 2) : root;
    values = larger.hasError() ? values.freeing(Parameter.ERROR, 2) : values;
    return panel.equations(larger, values).statistic(root.names());
  }
}
