package org.spatialsur.internal.exchange;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ParallelWorkTest {
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 64, 1000})
  void batchesCoverEachItemOnce(int items) {
    AtomicIntegerArray visits = new AtomicIntegerArray(items + 1);
    ParallelWork.inBatches(
        items,
        64,
        () -> (first, end) -> IntStream.range(first, end).forEach(visits::incrementAndGet));
    for (int item = 0; item <= items; item++) {
      assertThat(visits.get(item)).as("item %s", item).isEqualTo(item < items ? 1 : 0);
    }
  }
}
