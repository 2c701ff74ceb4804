package org.spatialsur.internal.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.spatialsur.internal.design.CodedPanels.balanced;
import static org.spatialsur.internal.design.CodedPanels.build;
import static org.spatialsur.internal.design.CodedPanels.cells;
import static org.spatialsur.internal.design.CodedPanels.dense;
import static org.spatialsur.internal.design.CodedPanels.dropping;
import static org.spatialsur.internal.design.CodedPanels.unbalanced;
import static org.spatialsur.internal.design.CodedPanels.withMissing;
import static org.spatialsur.internal.design.Examples.assertRefused;
import static org.spatialsur.internal.design.Examples.response;
import static org.spatialsur.internal.design.Examples.settings;

import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.spatialsur.Effects;
import org.spatialsur.Normalization;
import org.spatialsur.Table;
import org.spatialsur.internal.data.DataSettings;
import org.spatialsur.internal.data.WeightsData;
import org.spatialsur.internal.spatial.operator.SpatialOperator;

class GapsTest {
  private static final Table GAPS = cells("a12 b2 c12 d12");

  @Test
  void observationsAreOneCrossSectionWithABlockForEachPeriod() {
    Design design = build("y ~ x", unbalanced(GAPS));
    assertThat(design.units()).containsExactly("a", "c", "d", "a", "b", "c", "d");
    assertThat(design.periods()).containsExactly("");
    assertThat(design.observations().periods()).containsExactly("1", "2");
    assertThat(response(design)).containsExactly(11, 31, 41, 12, 22, 32, 42);
    assertThat(dense(design.lagWeights().get(0)))
        .isDeepEqualTo(
            new double[][] {
              {0, 0, 0, 0, 0, 0, 0},
              {0, 0, 34, 0, 0, 0, 0},
              {0, 43, 0, 0, 0, 0, 0},
              {0, 0, 0, 0, 12, 0, 0},
              {0, 0, 0, 21, 0, 23, 0},
              {0, 0, 0, 0, 32, 0, 34},
              {0, 0, 0, 0, 0, 43, 0}
            });
    assertThat(design.notes().get(0))
        .contains("1 of the 8 unit-periods is absent", "1 island: a in 1.");
  }

  @Test
  void spectralScalingIsByEachPeriodsOwnEigenvalue() {
    Design design =
        build(
            "y ~ x", unbalanced(GAPS).with(draft -> draft.normalization = Normalization.SPECTRAL));
    double[][] w =
        dense(SpatialOperator.of(design.lagWeights().get(0), Normalization.SPECTRAL).matrix());
    // A line of four has the eigenvalues v with v⁴ − (p + q + r)v² + pr = 0, for its links'
    // products.
    double sum = 12 * 21 + 23 * 32 + 34 * 43;
    double largest = Math.sqrt((sum + Math.sqrt(sum * sum - 4.0 * 12 * 21 * 34 * 43)) / 2);
    assertThat(w[1][2]).isCloseTo(34 / Math.sqrt(34 * 43), within(1e-12));
    assertThat(w[3][4]).isCloseTo(12 / largest, within(1e-12));
  }

  @Test
  void aPanelWithoutGapsKeepsItsLayout() {
    DataSettings data = unbalanced(cells("a12 b12 c12 d12"));
    Design design = build("y ~ x", data);
    assertThat(response(design)).containsExactly(11, 12, 21, 22, 31, 32, 41, 42);
    assertThat(design.lagWeights().get(0)).isSameAs(WeightsData.of(data.weights().get(0)).matrix());
    assertThat(design.notes()).isEmpty();
  }

  @Test
  void onlyIncompleteRowsAreDropped() {
    DataSettings data = unbalanced(withMissing(GAPS, "x", 304));
    assertRefused(() -> build("y ~ x", data), "(c in 2)", "droppingMissing()");
    Design design = build("y ~ x", dropping(data));
    assertThat(response(design)).containsExactly(11, 31, 41, 12, 22, 42);
    assertThat(design.droppedUnits()).isEmpty();
    assertThat(design.warnings()).contains("Dropped 1 row for missing values, which leaves 6.");
  }

  @Test
  void aUnitWithoutRowsIsReportedButAStrangeIdIsAnError() {
    Design design = build("y ~ x", unbalanced(cells("a12 b12 c12")));
    assertThat(design.droppedUnits()).containsExactly("d");
    assertThat(design.periods()).hasSize(2);
    assertThat(design.warnings().get(0)).startsWith("Absent in every period");
    assertRefused(() -> build("y ~ x", unbalanced(cells("a12 b12 c12 e12"))), "Correct the ids");
  }

  @ParameterizedTest
  @EnumSource(Normalization.class)
  void aPeriodWithoutLinksIsReported(Normalization normalization) {
    Design design =
        build(
            "y ~ x",
            unbalanced(cells("a12 b2 c12 d2")).with(draft -> draft.normalization = normalization));
    assertThat(design.warnings())
        .anyMatch(warning -> warning.contains("none of the units present in 1"));
    assertThat(DoubleStream.of(design.lagWeights().get(0).values())).allMatch(Double::isFinite);
  }

  @Test
  void aUnitWithOneRowIsNotedUnderUnitEffects() {
    Design design =
        Designs.build(
            settings("y ~ x").with(draft -> draft.effects = Effects.FIXED), unbalanced(GAPS));
    assertThat(design.notes())
        .anyMatch(note -> note.startsWith("1 unit has a single") && note.endsWith(": b."));
  }

  @Test
  void refusalsNameTheOption() {
    assertRefused(() -> build("y ~ x", balanced(GAPS)), "b in 1", "unbalanced()");
    assertRefused(
        () -> build("y ~ x", unbalanced(GAPS).with(draft -> draft.time = null)),
        "unbalanced() needs a panel");
    assertRefused(
        () ->
            Designs.build(settings("y ~ x").with(draft -> draft.byPeriod = true), unbalanced(GAPS)),
        "cannot go with gaps");
    assertRefused(
        () -> build("y ~ L(y)", unbalanced(cells("a13 b2 c13 d2"))),
        "No row of t.csv has the earlier rows");
  }
}
