package org.spatialsur.validation.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spatialsur.CovarianceType;
import org.spatialsur.Effects;
import org.spatialsur.Fit;
import org.spatialsur.Method;
import org.spatialsur.Model;
import org.spatialsur.SpatialData;
import org.spatialsur.SpatialSur;
import org.spatialsur.Strategy;
import org.spatialsur.TestFamily;

/** The line with which a classical fit reports plainly unequal variances. */
class UnequalVariancesTest {
  private static List<String> lines(Fit fit) {
    return fit.run().warnings().stream()
        .filter(text -> text.contains("residuals have unequal variances"))
        .toList();
  }

  private static ErrorStudy byRegressor() {
    return ErrorStudy.of(study -> study.spreadByX = 0.6);
  }

  @ParameterizedTest
  @CsvSource({"SIM,ML", "SLM,ML", "SEM,ML", "SARAR,THREE_SLS"})
  void itNamesTheRegressorAndTheRemedyInOneLine(Model model, Method method) {
    Fit fit =
        SpatialSur.model(model, "y0 | y1 ~ z + x").withMethod(method).fit(byRegressor().draw(1));
    assertThat(lines(fit))
        .singleElement()
        .asString()
        .contains("y0: ", "y1: ", "-fold with x", "withCovariance");
  }

  @Test
  void aSelectedModelHasItToo() {
    assertThat(
            lines(
                SpatialSur.formula("y0 ~ x + z")
                    .select(Strategy.STGE, 0.05, byRegressor().draw(1))
                    .fit()))
        .hasSize(1);
  }

  @Test
  void itIsSilentWhereNoStandardErrorAssumesEqualVariances() {
    SpatialSur sur = SpatialSur.model(Model.SLM, "y0 ~ x + z");
    for (SpatialSur other :
        List.of(
            sur.withCovariance(CovarianceType.ROBUST),
            sur.withMethod(Method.GMM),
            sur.withoutStandardErrors())) {
      assertThat(lines(other.fit(byRegressor().draw(1)))).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({"0.6,0,between units", "0,0.25,over time"})
  void aPanelsUnitsAndPeriodsAreTriedToo(double byUnit, double byPeriod, String words) {
    ErrorStudy study = ErrorStudy.of(s -> s.periods = 6);
    study.spreadByUnit = byUnit;
    study.spreadByPeriod = byPeriod;
    study.absentShare = 0.1;
    Fit fit = SpatialSur.formula("y0 ~ x + z").withEffects(Effects.TWO_WAY).fit(study.draw(1));
    assertThat(lines(fit)).singleElement().asString().contains(words);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 6})
  void skewedAndHeavyTailedErrorsOfOneVarianceDoNotSetItOff(int periods) {
    ErrorStudy study = ErrorStudy.of(s -> s.periods = periods);
    study.noise = random -> Math.exp(1.5 * random.nextGaussian());
    study.options = sur -> sur.withEffects(periods > 1 ? Effects.FIXED : Effects.POOLED);
    assertThat(study.warnings(30)).isZero();
  }

  /** At 60,000 cells a variance ratio of 1.4 is far beyond chance, and still of no consequence. */
  @Test
  void aTrivialInequalityDoesNotSetItOffInALargeSample() {
    ErrorStudy study = ErrorStudy.of(s -> s.periods = 150);
    study.spreadByX = 0.06;
    SpatialData data = study.draw(1);
    SpatialSur sur = SpatialSur.formula("y0 ~ x + z");
    assertThat(sur.test(TestFamily.RESIDUALS, data).test("koenker:y0").pValue()).isLessThan(1e-20);
    assertThat(lines(sur.fit(data))).isEmpty();
  }

  @Test
  void observationWeightsThatEvenTheVariancesSilenceIt() {
    Sample sample = new Scenario(Model.SIM).size(400, 1, 1).sample();
    SimpleMatrix spread = sample.variable("x1").scale(0.5).elementExp();
    SpatialData data =
        sample
            .with("y1", Dense.gaussian(400, 1, Sample.random(2)).elementMult(spread))
            .with("w", spread.elementPower(-2))
            .data();
    SpatialSur sur = SpatialSur.formula("y1 ~ x1");
    assertThat(lines(sur.fit(data))).hasSize(1);
    assertThat(lines(sur.withObservationWeights("w").fit(data))).isEmpty();
  }
}
