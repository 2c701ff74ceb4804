package org.spatialsur;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class WeightsTest {
  private static final double[][] PATH = {{0, 2, 0}, {2, 0, 2}, {0, 2, 0}};

  @Test
  void linksInAnyOrderGiveTheDenseMatrix() {
    Weights dense = Weights.ofDense("w", new double[][] {{0, 2, 3}, {0, 0, 0}, {4, 0, 0}});
    Weights links =
        Weights.ofLinks(
            "w",
            List.of("a", "b", "c"),
            new int[] {2, 0, 0},
            new int[] {0, 2, 1},
            new double[] {4, 3, 2});
    for (Weights weights : List.of(dense, links)) {
      assertThat(weights.neighbours(0)).containsExactly(1, 2);
      assertThat(weights.weights(0)).containsExactly(2, 3);
      assertThat(weights.neighbours(1)).isEmpty();
      assertThat(weights.neighbours(2)).containsExactly(0);
      assertThat(weights.weights(2)).containsExactly(4);
      assertThat(weights.warnings()).isEmpty();
    }
    assertThat(dense.ids()).containsExactly("1", "2", "3");
    assertThat(links.ids()).containsExactly("a", "b", "c");
  }

  @Test
  void theDiagonalRepeatsAndZerosAreLeftOutWithAWarningEach() {
    Weights weights =
        Weights.ofLinks(
            "w", 2, new int[] {0, 0, 0, 1}, new int[] {0, 1, 1, 0}, new double[] {5, 2, 2, 0});
    assertThat(weights.weights(0)).containsExactly(2);
    assertThat(weights.neighbours(1)).isEmpty();
    assertThat(weights.warnings())
        .satisfiesExactly(
            text -> assertThat(text).contains("diagonal", "from 1 to 1"),
            text -> assertThat(text).contains("repeating", "from 1 to 2"),
            text -> assertThat(text).contains("zero", "from 2 to 1"));
  }

  @Test
  void badArraysAreRefused() {
    int[] zeros = {0, 0};
    int[] ones = {1, 1};
    refused(() -> Weights.ofDense("w", new double[][] {{0, -1}, {1, 0}}), "from 1 to 2 is -1.0");
    refused(() -> Weights.ofDense("w", new double[][] {{0, 1}, {Double.NaN, 0}}), "is NaN");
    refused(() -> Weights.ofDense("w", new double[][] {{0, 1}, {1}}), "row 2 has 1");
    refused(() -> Weights.ofDense("w", new double[0][]), "no units");
    refused(() -> Weights.ofDense("w", List.of("a", "b", "a"), PATH), "repeated: a");
    refused(() -> Weights.ofDense("w", List.of("a"), PATH), "3 rows but 1 ids");
    refused(() -> Weights.ofLinks("w", 2, zeros, ones, new double[] {1, 2}), "given twice");
    refused(() -> Weights.ofLinks("w", 1, zeros, ones, new double[] {1, 1}), "from 0 to 1");
    refused(() -> Weights.ofLinks("w", 2, zeros, ones, new double[] {1}), "one length");
  }

  @Test
  void theRangeIsThatOfTheNormalisedMatrix() {
    Weights path = Weights.ofDense("w", PATH);
    assertThat(path.summary(Normalization.ROW).lowerBound()).isCloseTo(-1, within(1e-9));
    assertThat(path.summary(Normalization.NONE).upperBound())
        .isCloseTo(1 / Math.sqrt(8), within(1e-9));
    Weights triangle = Weights.ofDense("w", new double[][] {{0, 1, 1}, {1, 0, 1}, {1, 1, 0}});
    assertThat(triangle.summary(Normalization.ROW).lowerBound()).isCloseTo(-2, within(1e-9));
    assertThat(Weights.ofDense("w", new double[2][2]).summary(Normalization.ROW).upperBound())
        .isNaN();
  }

  @Test
  void theSummaryCountsPiecesIslandsAndOneWayLinks() {
    Weights weights =
        Weights.ofLinks(
            "w",
            6,
            new int[] {0, 1, 2, 3, 4},
            new int[] {1, 0, 1, 4, 3},
            new double[] {1, 1, 7, 2, 3});
    WeightsSummary summary = weights.summary(Normalization.ROW);
    assertThat(summary.islands()).containsExactly("6");
    assertThat(summary.components()).isEqualTo(3);
    assertThat(summary.largestComponent()).isEqualTo(3);
    assertThat(summary.oneWayLinks()).isEqualTo(1);
    assertThat(summary.neighbourCounts()).isEqualTo(Map.of(0, 1, 1, 5));

    Weights mutual = weights.symmetrized();
    assertThat(mutual.weights(1)).containsExactly(1, 7);
    assertThat(mutual.summary(Normalization.ROW).oneWayLinks()).isZero();
    assertThat(mutual.summary(Normalization.ROW).symmetric()).isFalse();
    assertThat(Weights.ofDense("w", PATH).summary(Normalization.ROW).symmetric()).isTrue();
  }

  private static void refused(Runnable making, String words) {
    assertThatThrownBy(making::run).isInstanceOf(InputException.class).hasMessageContaining(words);
  }
}
