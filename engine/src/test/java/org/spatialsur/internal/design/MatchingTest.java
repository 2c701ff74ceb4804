package org.spatialsur.internal.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.spatialsur.internal.design.Examples.assertRefused;
import static org.spatialsur.internal.design.Examples.data;
import static org.spatialsur.internal.design.Examples.line;
import static org.spatialsur.internal.design.Examples.response;
import static org.spatialsur.internal.design.Examples.settings;
import static org.spatialsur.internal.design.Examples.table;
import static org.spatialsur.internal.design.Examples.unlabelled;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.spatialsur.Table;
import org.spatialsur.Weights;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.data.UnitIds;
import org.spatialsur.internal.exchange.TableBuilder;
import org.spatialsur.internal.message.Remarks;

class MatchingTest {
  private static final String Y = "y: 1 2 3";

  @Test
  void idsMatchAcrossSpellings() {
    Table texts = table("id$: 1003.0 1e+05 01001", Y);
    assertThat(response(byId(texts, line(1001, 1003, 100_000)))).containsExactly(3, 1, 2);
    assertThat(response(byId(texts, line("1001", "01003", "100000")))).containsExactly(3, 1, 2);
    Design design = byId(table("id: 1003 7 1001", Y), line("01001", "01003", "7.0"));
    assertThat(response(design)).containsExactly(3, 1, 2);
    assertThat(design.units()).containsExactly("01001", "01003", "7.0");
    assertThat(design.matchedBy()).isEqualTo("column id");
  }

  @Test
  void idsOfOneValueMatchOnlyByTheirSpelling() {
    Weights weights = line("01", "1", "2");
    assertThat(response(byId(table("id$: 1 2 01", Y), weights))).containsExactly(3, 1, 2);
    assertRefused(() -> byId(table("id$: 1 2 001", Y), weights), "not in w.gal: 001 (row 3)");
  }

  @Test
  void idsTooLongForADoubleStayApart() {
    Table table = table("id$: 9007199254740993 9007199254740992 5", Y);
    assertThat(response(byId(table, line(5, 9007199254740992L, 9007199254740993L))))
        .containsExactly(3, 2, 1);
  }

  @Test
  void scatteredNumbersAreAllFound() {
    long[] ids = new Random(1).longs(-1L << 40, 1L << 40).distinct().limit(5000).toArray();
    double[] sorted = Arrays.stream(ids).sorted().asDoubleStream().toArray();
    Table table = Table.named("t.csv").withNumbers("id", sorted).withNumbers("y", sorted);
    assertThat(response(byId(table, line(ids))))
        .containsExactly(Arrays.stream(ids).asDoubleStream().toArray());
  }

  @Test
  void unmatchedAndRepeatedIdsAreListed() {
    Weights weights = line("a", "b", "c");
    assertRefused(
        () -> byId(table("id$: a x c", Y), weights),
        "1 id in w.gal is not in column id of t.csv: b.",
        "not in w.gal: x (row 2)",
        "droppingMissing()");
    assertRefused(() -> byId(table("id$: a c a", Y), weights), "a (row 1 and row 3)", "withTime()");
    assertRefused(() -> byId(table("id$: a  c", Y), weights), "without an id: row 2");
    assertRefused(() -> dropping(table("id$: x y z", Y), weights), "No row matches a unit");
  }

  @Test
  void anIdThatLooksMissingStillMatches() {
    assertThat(response(byId(table("id$: ZA NA BW", Y), line("BW", "NA", "ZA"))))
        .containsExactly(3, 2, 1);
  }

  @Test
  void theWeightsMayNameTheColumn() {
    Weights weights = line(UnitIds.ofNumbers(new long[] {30, 10, 20}), true, "FIPS");
    Design design = withoutId(table("fips: 10 20 30", Y), weights);
    assertThat(response(design)).containsExactly(3, 1, 2);
    assertThat(design.matchedBy()).isEqualTo("column fips");
    assertThat(design.notes()).singleElement().asString().contains("which w.gal names");
  }

  @Test
  void rowOrderWarnsOfAColumnThatDisagrees() {
    Design design = withoutId(table("code: 10 20 30", Y), line(30, 10, 20));
    assertThat(response(design)).containsExactly(1, 2, 3);
    assertThat(design.matchedBy()).isEqualTo("row order");
    assertThat(design.warnings()).singleElement().asString().contains("pass withId(\"code\")");
    assertRefused(() -> withoutId(table(Y), unlabelled(4)), "3 rows", "4 units");
  }

  @Test
  void recordNumbersCountRowsInWhateverOrderTheFileListsThem() {
    Table table = table("y: 10 20 30");
    assertThat(response(withoutId(table, line(3, 1, 2)))).containsExactly(30, 10, 20);
    assertThat(response(withoutId(table, line(2, 0, 1)))).containsExactly(30, 10, 20);
  }

  @Test
  void weightsWithoutIdsTakeRowNumbersOrTheOrderOfAppearance() {
    assertThat(response(byId(table("id: 3 1 2", Y), unlabelled(3)))).containsExactly(2, 3, 1);
    Design design = byId(table("id$: c a b", Y), unlabelled(3));
    assertThat(design.units()).containsExactly("c", "a", "b");
    assertThat(design.warnings()).singleElement().asString().contains("w.gal has no ids");
  }

  @Test
  void otherWeightsAreAlignedByIdAndSharedByInstance() {
    Table table = table("id$: a b c", Y, "v: 1 2 4", "u: 0 1 0");
    Weights first = line("a", "b", "c");
    List<SparseMatrix> matrices =
        Designs.build(
                settings("y | v | u ~ 1"),
                data(table, "id", null, false, first, line("c", "a", "b"), first))
            .lagWeights();
    assertThat(matrices.get(2)).isSameAs(matrices.get(0));
    assertThat(matrices.get(1).rowStarts()).containsExactly(0, 2, 3, 4);
    assertThat(matrices.get(1).columns()).containsExactly(1, 2, 0, 0);
    assertThat(matrices.get(1).values()).containsExactly(23, 21, 32, 12);
    assertRefused(
        () ->
            Designs.build(
                settings("y | v ~ 1"), data(table, "id", null, false, first, line("a", "b", "d"))),
        "not in w.gal: c.",
        "not in w.gal: d.");
    assertRefused(
        () -> Designs.build(settings("y ~ 1"), data(table, "id", null, false, first, first)),
        "SpatialData.of(weights) is given 2 times for 1 equation");
  }

  @Test
  void missingValuesAreRefusedOrDroppedFromTableAndWeights() {
    Table table = table("id$: a b c d x", "y: 1 NaN 3 4 5", "unused: NaN 1 1 1 1");
    assertRefused(
        () -> byId(table, line("a", "b", "c", "d", "x")),
        "Column y of t.csv has 1 missing value: row 2 (b)");
    Design design = dropping(table, line("a", "b", "c", "d", "e"));
    assertThat(design.units()).containsExactly("a", "c", "d");
    assertThat(design.droppedUnits()).containsExactly("b", "e");
    assertThat(response(design)).containsExactly(1, 3, 4);
    assertThat(design.lagWeights().get(0).rowStarts()).containsExactly(0, 0, 1, 2);
    assertThat(design.lagWeights().get(0).columns()).containsExactly(2, 1);
    assertThat(design.lagWeights().get(0).values()).containsExactly(34, 43);
    assertThat(String.join("\n", design.warnings()))
        .contains(
            "x (row 5)", "which leaves 3: b, e.", "1 new island in w.gal, with no neighbours: a.");
  }

  @Test
  void rowsThatAnIndexHasSortedDrawAWarningOnlyIfTheirOrderIsUsed() {
    TableBuilder builder = new TableBuilder("t.fgb", "feature", 1);
    builder.add("id", new double[] {30, 10, 20}, null, null, "");
    builder.add("y", new double[] {1, 2, 3}, null, null, "");
    builder.markSorted();
    Table table = builder.build(new Remarks());
    assertThat(byId(table, line(10, 20, 30)).warnings()).isEmpty();
    assertThat(withoutId(table, line(1, 2, 3)).warnings())
        .singleElement()
        .asString()
        .contains("t.fgb", "spatial index");
  }

  @Test
  void anInfiniteValueIsNeverDropped() {
    assertRefused(
        () -> dropping(table("id: 1 2 3", "y: 1 Infinity 3"), line(1, 2, 3)), "row 2 (y = Inf)");
  }

  private static Design byId(Table table, Weights weights) {
    return Designs.build(settings("y ~ 1"), data(table, "id", null, false, weights));
  }

  private static Design dropping(Table table, Weights weights) {
    return Designs.build(settings("y ~ 1"), data(table, "id", null, true, weights));
  }

  private static Design withoutId(Table table, Weights weights) {
    return Designs.build(settings("y ~ 1"), data(table, null, null, false, weights));
  }
}
