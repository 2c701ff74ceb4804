package org.spatialsur.validation.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.spatialsur.Effects;
import org.spatialsur.Method;
import org.spatialsur.Model;

/** How often the residual tests reject at 5%, on 400 units. */
class ResidualSizeTest {
  private static void assertSize(Map<String, Double> rejections, String... tests) {
    for (String test : tests) {
      assertThat(rejections.get(test)).as(test).isBetween(0.035, 0.065);
    }
  }

  private static Consumer<ErrorStudy> unitEffects(int periods) {
    return study -> {
      study.periods = periods;
      study.unitEffects = 1;
      study.options = sur -> sur.withEffects(Effects.FIXED);
    };
  }

  @Test
  void theClassicalTestsKeepTheirSizeOnNormalErrors() {
    assertSize(
        ErrorStudy.of(study -> {}).rejections(1500),
        "moran",
        "robust-moran",
        "koenker",
        "jarque-bera");
  }

  @Test
  void theRobustFormsKeepTheirSizeOnSkewedErrorsOfUnequalVariance() {
    Map<String, Double> rejections =
        ErrorStudy.of(unitEffects(4).andThen(ErrorStudy::skewedAndUnequal)).rejections(1500);
    assertSize(rejections, "robust-moran", "robust-serial", "robust-cd");
    assertThat(rejections.get("serial")).as("which needs constant variances").isGreaterThan(0.1);
    assertThat(rejections.get("koenker")).isGreaterThan(0.9);
    assertThat(rejections.get("jarque-bera")).isGreaterThan(0.9);
  }

  @Test
  void moransIKeepsItsSizeAfterALag() {
    ErrorStudy study = ErrorStudy.of(ErrorStudy::skewedAndUnequal);
    study.model = Model.SLM;
    study.lag = 0.5;
    study.options = sur -> sur.withMethod(Method.THREE_SLS);
    assertSize(study.rejections(1000), "robust-moran");

    study.error = 0.5;
    assertThat(study.rejections(50).get("robust-moran")).isGreaterThan(0.8);
  }

  @Test
  void eachPanelTestFindsWhatItLooksFor() {
    ErrorStudy study = ErrorStudy.of(unitEffects(5));
    study.error = 0.2;
    study.serial = 0.3;
    study.commonShock = 0.4;
    assertThat(study.rejections(50))
        .containsKeys("moran", "robust-moran", "serial", "robust-serial", "pesaran-cd", "robust-cd")
        .allSatisfy(
            (test, share) ->
                assertThat(share > 0.8)
                    .as(test)
                    .isEqualTo(!Set.of("koenker", "jarque-bera").contains(test)));
  }
}
