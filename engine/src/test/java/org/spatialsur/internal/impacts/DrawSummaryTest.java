package org.spatialsur.internal.impacts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.spatialsur.Estimate;
import org.spatialsur.internal.stats.Vectors;

class DrawSummaryTest {
  @Property(tries = 40, seed = "7")
  void streamedQuantilesAreThoseOfTheSortedDraws(
      @ForAll @IntRange(min = 2, max = 200_000) int count,
      @ForAll @IntRange(min = 1, max = 99) int percent,
      @ForAll boolean ties) {
    Random random = new Random(count);
    double[] draws = new double[count];
    Arrays.setAll(draws, i -> ties ? random.nextInt(5) : Math.exp(2 * random.nextGaussian()));
    DrawSummary summary = new DrawSummary(percent / 100.0);
    for (int from = 0; from < count; from += 7_001) {
      int to = Math.min(count, from + 7_001);
      summary.add(Arrays.copyOfRange(draws, from, to), to - from, new double[to - from]);
    }
    Estimate estimate = summary.around(0);

    double mean = Vectors.mean(draws);
    double deviation =
        Math.sqrt(Arrays.stream(draws).map(x -> (x - mean) * (x - mean)).sum() / (count - 1));
    Arrays.sort(draws);
    assertThat(estimate.standardError()).isCloseTo(deviation, within(1e-9 * deviation));
    assertThat(estimate.lower()).isEqualTo(quantile(draws, (1 - percent / 100.0) / 2));
    assertThat(estimate.upper()).isEqualTo(quantile(draws, (1 + percent / 100.0) / 2));
  }

  @Test
  void aConstantStreamHasNoSpread() {
    double[] draws = new double[50_000];
    Arrays.fill(draws, 0.1);
    DrawSummary summary = new DrawSummary(0.95);
    summary.add(draws, draws.length, new double[draws.length]);
    assertThat(summary.around(0.1)).isEqualTo(new Estimate(0.1, 0, 0.1, 0.1));
  }

  private static double quantile(double[] sorted, double probability) {
    double rank = probability * (sorted.length - 1);
    int floor = (int) rank;
    return sorted[floor]
        + (rank - floor) * (sorted[Math.min(floor + 1, sorted.length - 1)] - sorted[floor]);
  }
}
