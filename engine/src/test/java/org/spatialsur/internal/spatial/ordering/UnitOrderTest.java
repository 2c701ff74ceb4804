package org.spatialsur.internal.spatial.ordering;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spatialsur.internal.compute.SparseMatrix;

class UnitOrderTest {
  private static final int UNITS = 700;

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void renumbersTheSearchedMatrixAndAnyOther(boolean uniform) {
    SparseMatrix searched = random(1, uniform);
    UnitOrder order = UnitOrder.breadthFirst(searched);
    int[] position = order.position();
    assertThat(IntStream.of(position).sorted().toArray())
        .isEqualTo(IntStream.range(0, UNITS).toArray());
    for (SparseMatrix w : new SparseMatrix[] {searched, random(2, uniform), searched}) {
      SparseMatrix moved = order.renumber(w, 2);
      DMatrixRMaj expected = new DMatrixRMaj(UNITS, UNITS);
      for (int i = 0; i < UNITS; i++) {
        for (int k = w.rowStarts()[i]; k < w.rowStarts()[i + 1]; k++) {
          expected.set(position[i], position[w.columns()[k]], w.values()[k]);
        }
        int[] starts = moved.rowStarts();
        assertThat(Arrays.copyOfRange(moved.columns(), starts[i], starts[i + 1])).isSorted();
      }
      assertThat(Arrays.mismatch(SparseMatrices.dense(moved).data, expected.data)).isEqualTo(-1);
    }
  }

  /** Has islands, short rows and long ones. */
  private static SparseMatrix random(long seed, boolean uniform) {
    Random random = new Random(seed);
    int[] starts = new int[UNITS + 1];
    IntStream.Builder columns = IntStream.builder();
    for (int i = 0; i < UNITS; i++) {
      int length = i % 100 == 7 ? 30 + i / 100 : random.nextInt(4);
      random.ints(0, UNITS).distinct().limit(length).sorted().forEach(columns);
      starts[i + 1] = starts[i] + length;
    }
    double[] values = random.doubles(starts[UNITS], 1, 2).map(v -> uniform ? 1 : v).toArray();
    return new SparseMatrix(starts, columns.build().toArray(), values);
  }
}
