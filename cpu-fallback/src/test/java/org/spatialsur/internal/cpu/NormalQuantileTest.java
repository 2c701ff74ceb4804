package org.spatialsur.internal.cpu;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.spatialsur.internal.compute.Philox;

class NormalQuantileTest {
  @Test
  void isAccurateInBothTailsAndAtTheEdgesOfItsCells() {
    Random random = new Random(1);
    IntStream scattered = random.ints(50_000).map(word -> word >> random.nextInt(32));
    IntStream edges =
        IntStream.range(0, 32).flatMap(bit -> IntStream.of(1 << bit, (1 << bit) - 1, -1 << bit));
    int[] words = IntStream.concat(scattered, edges).toArray();
    double[] quantiles = new double[words.length];
    NormalQuantile.fill(words, words.length, quantiles);
    NormalDistribution normal = NormalDistribution.of(0, 1);
    for (int i = 0; i < words.length; i++) {
      double expected = normal.inverseCumulativeProbability(Philox.uniform(words[i]));
      assertEquals(expected, quantiles[i], 1e-14, "word " + words[i]);
    }
  }
}
