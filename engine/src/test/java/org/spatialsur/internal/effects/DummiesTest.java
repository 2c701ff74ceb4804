package org.spatialsur.internal.effects;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Compares the effects' algebra with that of explicit dummies. */
class DummiesTest {
  private static final int ROWS = 60;

  private static Grouping random(int groups, long seed) {
    Random random = new Random(seed);
    int[] labels = random.ints(ROWS, 0, groups).toArray();
    return Grouping.of(ROWS, groups, row -> labels[row]);
  }

  private static SimpleMatrix explicit(List<Grouping> groupings) {
    SimpleMatrix all = new SimpleMatrix(ROWS, 0);
    for (Grouping grouping : groupings) {
      SimpleMatrix own = new SimpleMatrix(ROWS, grouping.groups());
      IntStream.range(0, ROWS).forEach(row -> own.set(row, grouping.codes()[row], 1));
      all = all.concatColumns(own);
    }
    return all;
  }

  /** Many small groups fall into several connected sets, and some have a single member. */
  private static List<Grouping> groupings(int count) {
    return IntStream.range(0, count).mapToObj(f -> random(f < 2 ? 30 : 3, f)).toList();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void theRankIsThatOfTheColumns(int count) {
    List<Grouping> groupings = groupings(count);

    assertThat(DummyRank.of(new Dummies(ROWS, groupings, null)))
        .isEqualTo(new DummyRank(explicit(groupings).svd().rank(), true));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void removingThemLeavesTheLeastSquaresResiduals(int count) {
    SimpleMatrix dummies = explicit(groupings(count));
    SimpleMatrix values = SimpleMatrix.random_DDRM(ROWS, 3, -1, 1, new Random(7));
    SimpleMatrix expected = values.minus(dummies.mult(dummies.pseudoInverse().mult(values)));

    new Dummies(ROWS, groupings(count), null).removeFrom(values.getDDRM().data);

    assertThat(values.minus(expected).elementMaxAbs()).isLessThan(1e-9);
  }

  @Test
  void aFinerGroupingIsNestedInACoarserOne() {
    Grouping fine = random(12, 1);
    Grouping coarse = Grouping.of(ROWS, 3, row -> fine.codes()[row] % 3);

    assertThat(fine.isNestedIn(coarse)).isTrue();
    assertThat(coarse.isNestedIn(fine)).isFalse();
  }
}
