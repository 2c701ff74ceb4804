package org.spatialsur.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.spatialsur.Effects;
import org.spatialsur.InputException;
import org.spatialsur.Model;
import org.spatialsur.internal.message.OptionKey;
import org.spatialsur.internal.simulation.SmallMaps;
import org.spatialsur.internal.simulation.experiment.EvaluationOptions;
import org.spatialsur.internal.simulation.generator.SimulationOptions;

/** What the options refuse, and how a message names them. */
class OptionChecksTest {
  private static final Simulation SEM =
      Simulation.of(Model.SEM, SmallMaps.weights(SmallMaps.line(6)));

  static Stream<Arguments> mistakes() {
    return Stream.of(
        mistake(s -> s.withEquations(0), "withEquations() must be at least 1, but is 0."),
        mistake(s -> s.withRegressors(-1), "withRegressors() must be at least 0, but is -1."),
        mistake(s -> s.withIntercept(), "withIntercept() must be finite numbers, but is []."),
        mistake(s -> s.withError(0, Double.NaN), "withError() must be finite numbers"),
        mistake(s -> s.withError(0.1, 0.2, 0.3), "withError() has 3 values."),
        mistake(s -> s.withVariance(1, 0), "withVariance() must be positive, but is [1.0, 0.0]."),
        mistake(s -> s.withCorrelation(-1), "withCorrelation() must lie strictly between -1 and 1"),
        mistake(
            s -> s.withEquations(3).withCorrelation(-0.6),
            "withCorrelation() [-0.6] is impossible"),
        mistake(s -> s.withLag(0.2), "withLag() is given, but model sem has no lag. Choose sarar"),
        mistake(s -> s.withDurbin(1), "withDurbin() is given, but model sem has no W(x) terms."),
        mistake(s -> s.withEffects(Effects.FIXED), "fixed effects need a panel. Set withPeriods()"),
        mistake(s -> s.withEffectsVariance(-1), "withEffectsVariance() is given, but there are no"),
        mistake(
            s -> s.withPeriods(2).withEffects(Effects.RANDOM).withEffectsVariance(-1),
            "withEffectsVariance() must not be negative"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("mistakes")
  void aJavaCallerSeesTheMethod(UnaryOperator<Simulation> change, String message) {
    assertThatThrownBy(() -> change.apply(SEM).generate(1))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith(message);
  }

  @Test
  void anEvaluationChecksItsValuesWhenTheyAreSet() {
    assertThatThrownBy(() -> Evaluation.NONE.withLevel(1))
        .hasMessage("withLevel() must be between 0 and 1, but is 1.0.");
    assertThatThrownBy(() -> Evaluation.NONE.withDraws(1))
        .hasMessage("withDraws() must be at least 2, but is 1.");
    assertThatThrownBy(() -> Evaluation.NONE.withImpacts("se-bias"))
        .hasMessageStartingWith("withImpacts() has no measure 'se-bias'.");
  }

  @Test
  void aFrontEndWithKeysSeesTheKeyAndLeavesOtherCallsAlone() {
    assertThatThrownBy(() -> NamedOption.withKeysInMessages(SEM).withLag(0.2).generate(1))
        .hasMessage("lag is given, but model sem has no lag. Choose sarar, or leave lag out.");
    assertThatThrownBy(() -> SEM.withLag(0.2).generate(1)).hasMessageStartingWith("withLag()");
  }

  @Test
  void eachDeclarationNamesAMethodThatExists() {
    assertThat(methods(Simulation.class))
        .containsAll(SimulationOptions.written().stream().map(OptionKey::method).toList());
    assertThat(methods(Evaluation.class))
        .containsAll(EvaluationOptions.written().stream().map(OptionKey::method).toList());
  }

  @Test
  void noTwoOptionsShareAKey() {
    assertThat(
            Stream.concat(NamedOption.ofSimulation().stream(), NamedOption.ofEvaluation().stream())
                .map(NamedOption::name))
        .doesNotHaveDuplicates();
  }

  @Test
  void theHelpShowsTheDeclaredDefault() {
    assertThat(NamedOption.ofSimulation().stream().flatMap(option -> option.help().stream()))
        .contains(
            "Equations (default 2).",
            "Intercepts (default 1).",
            "Spatial lags (default 0.5).",
            "pooled (default), fixed, random, two-way or period.",
            "normal[:MEAN:SD] (default), uniform[:FROM:TO], nerlove, endogenous[:SHARE] or"
                + " endogenous-exp[:SHARE].");
  }

  private static Arguments mistake(UnaryOperator<Simulation> change, String message) {
    return Arguments.of(change, message);
  }

  private static List<String> methods(Class<?> type) {
    return Arrays.stream(type.getMethods()).map(method -> method.getName()).toList();
  }
}
