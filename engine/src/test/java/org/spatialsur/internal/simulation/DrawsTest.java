package org.spatialsur.internal.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.spatialsur.internal.simulation.Draws.Purpose;

class DrawsTest {
  @Test
  void aStreamDependsOnItsSeedReplicationAndPurpose() {
    assertThat(first(1, 0, Purpose.ERRORS)).containsExactly(first(1, 0, Purpose.ERRORS));

    List<long[]> streams =
        new ArrayList<>(List.of(first(2, 0, Purpose.ERRORS), first(1, 1, Purpose.ERRORS)));
    Arrays.stream(Purpose.values()).forEach(purpose -> streams.add(first(1, 0, purpose)));
    assertThat(streams.stream().flatMapToLong(Arrays::stream)).doesNotHaveDuplicates();
  }

  private static long[] first(long seed, int replication, Purpose purpose) {
    return new Draws(seed, replication, purpose).longs(9).toArray();
  }
}
