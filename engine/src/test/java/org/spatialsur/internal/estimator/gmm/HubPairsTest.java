package org.spatialsur.internal.estimator.gmm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.spatialsur.Normalization;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.spatial.operator.SpatialOperator;

/**
 * Two hubs, two periods and two equations, with two rows for each unit, against a sum over pairs.
 */
class HubPairsTest {
  private static final int ROWS = 150;
  private static final int UNITS = ROWS / 2;
  private static final int SIZE = 2 * QuadraticMoments.COUNT;

  private final Random random = new Random(1);
  private final double[] innovations = random.doubles(4 * ROWS, -1, 1).toArray();
  private final SparseMatrix w = twoHubs();

  @Test
  void theShortCutIsTheSumOverAllPairs() {
    SpatialOperator operator = SpatialOperator.of(w, Normalization.NONE);
    int[] unitOfRow = IntStream.range(0, ROWS).map(row -> row % UNITS).toArray();
    HubPairs hubs = new HubPairs(List.of(operator, operator), unitOfRow, UNITS, innovations);
    assertThat(IntStream.range(0, ROWS).filter(row -> hubs.holds(1, row))).containsExactly(0, 1);
    double[] found = new double[SIZE * SIZE];
    double[] expected = new double[SIZE * SIZE];
    SparseSums linked = new SparseSums(UNITS, SIZE);
    SparseSums all = new SparseSums(UNITS, SIZE);
    for (int unit = 1; unit < UNITS; unit++) {
      for (int moment = 0; moment < SIZE; moment++) {
        double own = random.nextGaussian();
        linked.add(unit - 1, moment, own);
        all.add(unit - 1, moment, own);
      }
      hubs.complete(unit, linked, found);
      linked.addSquaresTo(found);
      linked.clear();
      addHubs(unit, all);
      all.addSquaresTo(expected);
      all.clear();
    }
    hubs.addAllPairs(found);
    assertThat(found).containsExactly(expected, within(1e-8));
  }

  private void addHubs(int unit, SparseSums pairs) {
    for (int i = unit; i < ROWS; i += UNITS) {
      for (int j = 0; j < ROWS; j++) {
        double gram = weight(0, i) * weight(0, j) + weight(1, i) * weight(1, j);
        for (int cell = 0; cell < 4 && j % UNITS < unit; cell++) {
          pairs.add(
              j % UNITS,
              QuadraticMoments.COUNT * (cell % 2),
              2 * gram * innovations[4 * i + cell] * innovations[4 * j + cell]);
        }
      }
    }
  }

  private double weight(int hub, int row) {
    return row < 2 ? 0 : w.values()[w.rowStarts()[hub] + row - 2];
  }

  /** The first two rows have links to all the others, which have none. */
  private SparseMatrix twoHubs() {
    int length = ROWS - 2;
    return new SparseMatrix(
        IntStream.rangeClosed(0, ROWS).map(row -> Math.min(row, 2) * length).toArray(),
        IntStream.range(0, 2 * length).map(k -> 2 + k % length).toArray(),
        random.doubles(2L * length).toArray());
  }
}
