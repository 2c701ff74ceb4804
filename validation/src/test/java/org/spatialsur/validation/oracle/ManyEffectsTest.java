package org.spatialsur.validation.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.spatialsur.AllEffects;
import org.spatialsur.Effects;
import org.spatialsur.Model;
import org.spatialsur.SpatialData;
import org.spatialsur.SpatialSur;
import org.spatialsur.Table;

/**
 * Probed standard errors against exact ones. Two equations have too many effects to invert and one
 * has not, and an independent second equation leaves the first one's errors all but the same.
 */
class ManyEffectsTest {
  @Test
  void probesFindTheErrorsOfUnitsAndPeriodsUnderSpatialErrorsAndGaps() {
    Sample sample = scenario(Model.SEM, 760, 3).with("y1:(error)", 0.6).sample();
    Random random = new Random(1);
    Table table =
        sample.table(
            IntStream.range(0, 3 * 760)
                .filter(row -> row < 760 || random.nextDouble() > 0.2)
                .toArray());
    assertProbed(
        SpatialData.of(table, sample.lagMap(0).weights()).unbalanced(),
        outcomes ->
            SpatialSur.model(Model.SEM, outcomes + " ~ x1 + x2 + z").withEffects(Effects.TWO_WAY),
        0.01);
  }

  @Test
  void aSecondLargeFactorHasTheErrorOfItsProbes() {
    Random random = new Random(1);
    Sample sample =
        scenario(Model.SIM, 470, 5)
            .sample()
            .with("firm", Dense.of(470, 5, (i, t) -> (double) random.nextInt(300)));
    // 256 probes leave a variance the relative error √(2/256), and a standard error half of it.
    assertProbed(
        SpatialData.of(sample.table(), sample.lagMap(0).weights()),
        outcomes ->
            SpatialSur.model(Model.SIM, outcomes + " ~ x1 + x2 + z")
                .withEffects(Effects.TWO_WAY)
                .withAbsorbed("firm"),
        0.05);
  }

  @Test
  void probesAllowForObservationWeights() {
    Sample sample =
        scenario(Model.SEM, 760, 3)
            .sample()
            .with("w", Dense.of(760, 3, (i, t) -> 1.0 + (i * (t + 1)) % 9));
    assertProbed(
        SpatialData.of(sample.table(), sample.lagMap(0).weights()),
        outcomes ->
            SpatialSur.model(Model.SEM, outcomes + " ~ x1 + x2 + z")
                .withEffects(Effects.TWO_WAY)
                .withObservationWeights("w"),
        0.01);
  }

  private static Scenario scenario(Model model, int units, int periods) {
    return new Scenario(model)
        .size(units, periods, 2)
        .map(TestMap.Kind.DIRECTED)
        .with(Values.element(Values.SIGMA, 0, 1), 0);
  }

  private static void assertProbed(
      SpatialData data, Function<String, SpatialSur> model, double limit) {
    SpatialData panel = data.withId("id").withTime("t");
    AllEffects exact = model.apply("y1").fit(panel).allEffects();
    AllEffects probed = model.apply("y1 | y2").fit(panel).allEffects();
    for (int f = 0; f < exact.factors().size(); f++) {
      int factor = f;
      double[] errors =
          IntStream.range(0, exact.levels(f).size())
              .mapToDouble(
                  level ->
                      probed.get(0, factor, level).standardError()
                              / exact.get(0, factor, level).standardError()
                          - 1)
              .toArray();
      assertThat(
              Math.sqrt(Arrays.stream(errors).map(error -> error * error).average().orElseThrow()))
          .as(exact.factors().get(f))
          .isLessThan(limit);
    }
    assertThat(remarks(exact)).noneMatch(text -> text.contains("standard errors came from probes"));
    assertThat(remarks(probed)).anyMatch(text -> text.contains("standard errors came from probes"));
  }

  private static Stream<String> remarks(AllEffects effects) {
    return Stream.concat(effects.run().notes().stream(), effects.run().warnings().stream());
  }
}
