package org.spatialsur.validation.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.spatialsur.Effects;
import org.spatialsur.Fit;
import org.spatialsur.LogDetMethod;
import org.spatialsur.Method;
import org.spatialsur.Model;
import org.spatialsur.Parameter;
import org.spatialsur.SpatialSur;
import org.spatialsur.validation.oracle.PanelScenario.Lags;

/** 3SLS with effects, gaps and time lags: every column is lagged, and then loses the dummies. */
class PanelThreeStageTest {
  private static final int SPATIAL_LAGS = 2;

  static Stream<PanelScenario> scenarios() {
    return Stream.of(Model.SIM, Model.SLX, Model.SLM, Model.SDM)
        .flatMap(
            model ->
                Stream.of(
                    PanelScenario.of(model, Effects.PERIOD),
                    PanelScenario.of(model, Effects.TWO_WAY),
                    PanelScenario.of(model, Effects.TWO_WAY).with(s -> s.map(TestMap.Kind.NEAREST)),
                    PanelScenario.of(model, Effects.POOLED).absorbing("region", "division", "club"),
                    PanelScenario.of(model, Effects.POOLED).gaps(0.15),
                    PanelScenario.of(model, Effects.FIXED).gaps(0.15).lags(Lags.REGRESSORS),
                    PanelScenario.of(model, Effects.TWO_WAY)
                        .gaps(0.15)
                        .with(s -> s.sharing(Scenario.Sharing.W_PER_TERM)),
                    PanelScenario.of(model, Effects.POOLED).lags(Lags.NEIGHBOURS),
                    PanelScenario.of(model, Effects.PERIOD).gaps(0.1).lags(Lags.CROSS)))
        .map(scenario -> scenario.with(s -> s.units = 24));
  }

  @ParameterizedTest
  @MethodSource("scenarios")
  void estimatesAreTheTextbooks(PanelScenario scenario) {
    Panel panel = scenario.draw();
    SpatialSur specification =
        panel.specification().withLogDeterminant(LogDetMethod.AUTO).withMethod(Method.THREE_SLS);
    if (scenario.base.model.hasLag()) {
      specification = specification.withInstrumentLags(SPATIAL_LAGS);
    }
    assertTextbook(panel, specification.fit(panel.data()), false);
    assertTextbook(panel, specification.withSharedInstruments().fit(panel.data()), true);
  }

  @Test
  void anOutcomesTimeLagIsNoInstrumentUnderEffectsThatLast() {
    for (PanelScenario scenario :
        List.of(
            PanelScenario.of(Model.SLM, Effects.FIXED),
            PanelScenario.of(Model.SLM, Effects.TWO_WAY),
            PanelScenario.of(Model.SLM, Effects.POOLED).absorbing("region"))) {
      Panel panel = scenario.lags(Lags.OWN).draw();
      Checks.assertRefused(
          () ->
              panel
                  .specification()
                  .withLogDeterminant(LogDetMethod.AUTO)
                  .withMethod(Method.THREE_SLS)
                  .fit(panel.data()),
          "time lag",
          "Nickell");
    }
  }

  private static void assertTextbook(Panel panel, Fit fit, boolean shared) {
    Stack stack = panel.stack();
    List<SimpleMatrix> dummies = stack.dummies(panel.scenario().factors());
    SimpleMatrix contrasts = Dense.complement(stack.size(), dummies);
    SimpleMatrix within = contrasts.mult(contrasts.transpose());
    IntFunction<List<Parameter>> own =
        g ->
            fit.parameters().stream().filter(p -> p.equation().equals(Values.equation(g))).toList();
    SimpleMatrix y = Dense.stacked(2, g -> within.mult(stack.column(g, Values.equation(g))));
    SimpleMatrix x =
        Dense.blockDiagonal(
            2,
            g ->
                within.mult(
                    Dense.sideBySide(
                        own.apply(g).stream().map(p -> stack.column(g, p.term())).toList())));
    SimpleMatrix z =
        Dense.blockDiagonal(
            2, g -> instruments(panel, shared ? List.of(0, 1) : List.of(g), within));

    SimpleMatrix projected = z.mult(z.solve(x));
    SimpleMatrix residuals =
        new SimpleMatrix(
            stack.size(), 2, false, y.minus(x.mult(projected.solve(y))).getDDRM().getData());
    SimpleMatrix sigma =
        residuals.transpose().mult(residuals).divide(stack.size() - dummies.size());
    SimpleMatrix weighted =
        projected.transpose().mult(sigma.invert().kron(SimpleMatrix.identity(stack.size())));
    SimpleMatrix covariance = weighted.mult(projected).invert();
    List<String> names =
        Stream.of(0, 1).flatMap(g -> own.apply(g).stream()).map(Parameter::name).toList();
    Values values = Values.of(fit);
    assertThat(values.names()).containsExactlyInAnyOrderElementsOf(panel.truth().names());
    assertThat(values.vector(names).minus(covariance.mult(weighted).mult(y)).elementMaxAbs())
        .as("estimates")
        .isLessThan(1e-8);
    assertThat(Checks.covariance(fit, names).minus(covariance).elementMaxAbs())
        .as("covariance")
        .isLessThan(1e-8);
    assertThat(values.matrix(Values.SIGMA, 2).minus(sigma).elementMaxAbs())
        .as("Σ")
        .isLessThan(1e-8);
  }

  private static SimpleMatrix instruments(
      Panel panel, List<Integer> equations, SimpleMatrix within) {
    List<SimpleMatrix> all = new ArrayList<>();
    for (int g : equations) {
      for (String term : panel.truth().terms(g)) {
        Stream.iterate(
                panel.stack().column(g, term), panel.stack().weights(Stack.Role.LAG, g)::mult)
            .limit(panel.scenario().base.model.hasLag() ? 1 + SPATIAL_LAGS : 1)
            .forEach(column -> all.add(within.mult(column)));
      }
    }
    return Dense.sideBySide(Dense.independent(all));
  }
}
