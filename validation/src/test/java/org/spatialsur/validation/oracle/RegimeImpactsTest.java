package org.spatialsur.validation.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.spatialsur.validation.oracle.Checks.assertClose;
import static org.spatialsur.validation.oracle.Checks.assertRefused;

import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spatialsur.Bootstrap;
import org.spatialsur.Effects;
import org.spatialsur.Estimate;
import org.spatialsur.Fit;
import org.spatialsur.Forecasts;
import org.spatialsur.Impact;
import org.spatialsur.Impacts;
import org.spatialsur.Model;
import org.spatialsur.Predictions;
import org.spatialsur.SpatialData;
import org.spatialsur.SpatialSur;
import org.spatialsur.Table;
import org.spatialsur.UnitImpacts;

/** Impacts, predictions and forecasts with coefficients by regime, against dense matrices. */
class RegimeImpactsTest {
  private static final RegimeWorld MAP =
      RegimeWorld.draw(TestMap.Kind.DIRECTED, 90, 1, (i, t) -> i % 4 == 0 ? 0 : 1);
  private static final RegimeWorld FIXED =
      RegimeWorld.draw(TestMap.Kind.NEAREST, 40, 7, (i, t) -> i % 3 == 0 ? 0 : 1);
  private static final RegimeWorld SWITCHING =
      RegimeWorld.draw(TestMap.Kind.ISLANDS, 40, 7, (i, t) -> t > i % 7 ? 1 : 0);

  private static SpatialSur regimes(Model model, String formula) {
    return SpatialSur.model(model, formula).withRegimes("zone", "z").withConfidence(0.383);
  }

  /** The interval is one standard error wide, and so narrow that the delta method holds in it. */
  private static void assertSpread(Estimate drawn, double variance) {
    assertThat((drawn.upper() - drawn.lower()) / Math.sqrt(variance)).isBetween(0.94, 1.06);
  }

  /** Returns what a rise in x does if it has the coefficients of these terms. */
  private static SimpleMatrix entering(RegimeWorld world, Values values, String... terms) {
    SimpleMatrix sum = new SimpleMatrix(world.units(), world.units());
    for (String term : terms) {
      sum =
          sum.plus(SimpleMatrix.identity(world.units()).scale(values.get("y1:" + term)))
              .plus(world.map().dense().scale(values.get("y1:W(" + term + ")")));
    }
    return sum;
  }

  /** Returns the means of the diagonal and of the column sums over a regime's observations. */
  private static SimpleMatrix means(SimpleMatrix response, SimpleMatrix members) {
    SimpleMatrix weights =
        members.mult(SimpleMatrix.ones(members.getNumCols(), 1)).divide(members.elementSum());
    return new SimpleMatrix(
        new double[] {response.diag().dot(weights), response.mult(weights).elementSum()});
  }

  private static void assertImpact(Impact impact, SimpleMatrix expected) {
    assertClose("direct", impact.direct().estimate(), expected.get(0), 1e-7);
    assertClose("total", impact.total().estimate(), expected.get(1), 1e-7);
  }

  @ParameterizedTest
  @EnumSource(names = {"SLX", "SLM", "SDM", "SDEM"})
  void aRegimesImpactsAreMeansOverItsOwnUnits(Model model) {
    SpatialSur sur = regimes(model, "y1 ~ x + z");
    Fit fit =
        (model == Model.SDM ? sur.withObservationWeights("size") : sur)
            .fit(MAP.with("size", MAP.term("q").elementExp()).data());
    Impacts impacts = fit.impacts(20_000);
    assertThat(impacts.all()).extracting(Impact::variable).containsExactly("x[a]", "x[b]", "z");
    for (String variable : List.of("x[a]", "x[b]", "z")) {
      SimpleMatrix members = MAP.term(variable.replaceFirst(".", "(Intercept)"));
      Function<Values, SimpleMatrix> dense =
          values ->
              means(
                  MAP.map().filter(values.lag(0)).solve(entering(MAP, values, variable)), members);
      assertImpact(impacts.get("y1", variable), dense.apply(Values.of(fit)));
      assertSpread(impacts.direct("y1", variable), Checks.deltaCovariance(fit, dense).get(0, 0));
    }
  }

  @Test
  void impactsByUnitFollowEachUnitsRegime() {
    Fit fit = regimes(Model.SDM, "y1 ~ x + z").fit(MAP.data());
    Values values = Values.of(fit);
    SimpleMatrix response =
        MAP.map()
            .filter(values.lag(0))
            .solve(
                entering(MAP, values, "x[a]")
                    .mult(MAP.term("(Intercept)[a]").diag())
                    .plus(entering(MAP, values, "x[b]").mult(MAP.term("(Intercept)[b]").diag())));
    UnitImpacts.Series series = fit.unitImpacts().series().get(0);
    assertThat(series.variable()).isEqualTo("x");
    for (int i = 0; i < MAP.units(); i++) {
      assertClose("direct", series.direct(i), response.get(i, i), 1e-7);
      assertClose("total", series.total(i), response.getRow(i).elementSum(), 1e-7);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theLongRunAndThePathAreMeansOverTheRegimeToo(boolean switching) {
    RegimeWorld world = switching ? SWITCHING : FIXED;
    Fit fit =
        regimes(Model.SDM, "y1 ~ L(y1) + x + L(x) + z")
            .withEffects(Effects.FIXED)
            .fit(world.data());
    Impacts impacts = fit.impacts(Bootstrap.PARAMETRIC, 8_000, 1);
    for (String zone : List.of("[a]", "[b]")) {
      SimpleMatrix members = world.term("(Intercept)" + zone).cols(1, world.periods());
      Function<Values, SimpleMatrix> longRun =
          values ->
              means(
                  world
                      .map()
                      .filter(values.lag(0))
                      .minus(entering(world, values, "L(y1)"))
                      .solve(entering(world, values, "x" + zone, "L(x)" + zone)),
                  members);
      Values values = Values.of(fit);
      SimpleMatrix now =
          world.map().filter(values.lag(0)).solve(entering(world, values, "x" + zone));
      SimpleMatrix next =
          world
              .map()
              .filter(values.lag(0))
              .solve(
                  entering(world, values, "x" + zone, "L(x)" + zone)
                      .plus(entering(world, values, "L(y1)").mult(now)));
      assertImpact(impacts.get("y1", "x" + zone), means(now, members));
      assertImpact(impacts.path().get(1).get("y1", "x" + zone), means(next, members));
      Impact settled = impacts.longRun().orElseThrow().get("y1", "x" + zone);
      assertImpact(settled, longRun.apply(values));
      assertSpread(settled.total(), Checks.deltaCovariance(fit, longRun).get(1, 1));
    }
  }

  @Test
  void theResidualBootstrapRefitsTheRegimes() {
    Fit fit = regimes(Model.SLM, "y1 ~ x + z").fit(MAP.data());
    assertThat(
            fit.impacts(Bootstrap.RESIDUAL, 150).direct("y1", "x[a]").standardError()
                / fit.impacts(5_000).direct("y1", "x[a]").standardError())
        .isBetween(0.8, 1.25);
  }

  @Test
  void newDataMayChangeRegressorsAndRegimes() {
    Fit fit = regimes(Model.SDM, "y1 ~ x + z").fit(MAP.data());
    Values values = Values.of(fit);
    RegimeWorld other =
        new RegimeWorld(
            MAP.map(),
            Dense.of(90, 1, (i, t) -> (double) (i % 2)),
            MAP.with("x", MAP.term("q")).variables());
    SimpleMatrix expected =
        MAP.map()
            .filter(values.lag(0))
            .solve(
                values.terms(0).stream()
                    .map(term -> other.term(term).scale(values.get("y1:" + term)))
                    .reduce(SimpleMatrix::plus)
                    .orElseThrow());
    Predictions predictions = fit.predict(other.table());
    IntStream.range(0, 90)
        .forEach(
            i -> assertClose("expected", predictions.expected(0, i, 0), expected.get(i), 1e-8));
    Table bare =
        Table.named("bare")
            .withText("id", MAP.table().text("id"))
            .withNumbers("x", MAP.table().numbers("q"))
            .withNumbers("z", MAP.table().numbers("z"));
    assertClose(
        "kept",
        fit.predict(bare).expected(0, 2, 0),
        fit.predict(MAP.with("x", MAP.term("q")).table()).expected(0, 2, 0),
        1e-12);
    assertRefused(
        () -> fit.predict(MAP.table().withText("zone", Collections.nCopies(90, "k"))),
        "zone has the level",
        "k");
  }

  @Test
  void forecastsAgreeWithColumnsMadeByHand() {
    SpatialData past = SWITCHING.data(SWITCHING.table((i, t) -> t < 5));
    Fit fit = regimes(Model.SLM, "y1 ~ L(y1) + x + z").withEffects(Effects.FIXED).fit(past);
    Fit byHand =
        SpatialSur.model(Model.SLM, "y1 ~ d_b + L(y1) + x_a + x_b + z")
            .withConfidence(fit.run().confidence())
            .withEffects(Effects.FIXED)
            .fit(past);
    List<Function<Fit, Forecasts>> kinds =
        List.of(one -> one.forecast(2), one -> one.forecast(SWITCHING.table(), 2));
    for (Function<Fit, Forecasts> kind : kinds) {
      Forecasts own = kind.apply(fit);
      Forecasts other = kind.apply(byHand);
      for (int i = 0; i < 40; i++) {
        assertClose("forecast", own.outcome(0, i, 1).upper(), other.outcome(0, i, 1).upper(), 1e-6);
      }
    }
  }

  @Test
  void aUnitCannotMoveWhereTheEffectsAbsorbTheIntercept() {
    Fit fit =
        regimes(Model.SLM, "y1 ~ x + z")
            .withEffects(Effects.FIXED)
            .fit(FIXED.data(FIXED.table((i, t) -> t < 5)));
    RegimeWorld moved = new RegimeWorld(FIXED.map(), SWITCHING.zones(), FIXED.variables());
    assertRefused(
        () -> fit.predict(moved.table((i, t) -> t < 5)), "to another regime", "(Intercept)[b]");
    assertRefused(() -> fit.forecast(moved.table(), 1), "move u0 in 5");
    assertThat(fit.forecast(FIXED.table(), 2).periods()).containsExactly("5", "6");
  }
}
