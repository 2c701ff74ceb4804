package org.spatialsur.internal.exchange;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.spatialsur.Weights;
import org.spatialsur.internal.data.WeightsData;

class WeightsBuilderTest {
  private final WeightsBuilder builder = new WeightsBuilder("w");

  @Test
  void linksAreSortedAndCheckedUpToTheirCount() {
    builder.note("How.");
    Weights weights =
        builder.fromLinks(
            List.of("a", "b", "c"),
            true,
            new int[] {2, 0, 0, 1, 1},
            new int[] {0, 2, 1, 1, 0},
            new double[] {4, 3, 2, 9, -1},
            4);
    WeightsView view = WeightsView.of(weights);

    assertThat(IntStream.rangeClosed(0, 3).map(view::firstLink)).containsExactly(0, 2, 2, 3);
    assertThat(IntStream.range(0, view.links()).map(view::neighbour)).containsExactly(1, 2, 0);
    assertThat(IntStream.range(0, view.links()).mapToDouble(view::weight))
        .containsExactly(2.0, 3.0, 4.0);
    assertThat(view.isLabelled()).isTrue();
    assertThat(view.hasNumericIds()).isFalse();
    assertThat(view.isBinary()).isFalse();
    assertThat(weights.notes()).containsExactly("w: How.");
    assertThat(weights.warnings())
        .singleElement()
        .asString()
        .startsWith("w: Left out 1 entry on the diagonal");
  }

  @Test
  void rowsAndNumericIdsAreNotCopied() {
    long[] ids = {7, 9};
    int[] columns = {1, 0};
    Weights weights =
        builder.fromRows(
            WeightsBuilder.numericIds(ids),
            false,
            new int[] {0, 1, 2},
            columns,
            new double[] {1, 1});

    assertThat(weights.ids()).containsExactly("7", "9");
    assertThat(WeightsView.of(weights).isBinary()).isTrue();
    assertThat(WeightsData.of(weights).ids().numbers()).isSameAs(ids);
    assertThat(WeightsData.of(weights).matrix().columns()).isSameAs(columns);
  }

  @Test
  void repeatedIdsAndNoUnitsAreRefused() {
    assertThatThrownBy(() -> builder.distinct(List.of("a", "b", "a")))
        .hasMessageStartingWith("w: these ids are repeated: a.");
    assertThatThrownBy(
            () -> builder.fromRows(List.of(), true, new int[1], new int[0], new double[0]))
        .hasMessageStartingWith("w has no units.");
  }
}
