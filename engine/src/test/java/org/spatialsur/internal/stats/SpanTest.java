package org.spatialsur.internal.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SpanTest {
  private static final int COUNT = 280;
  private static final int LENGTH = 300;

  /** They grow longer, and some repeat an earlier one, or nearly do, from near or far. */
  private static List<double[]> vectors() {
    Random random = new Random(3);
    List<double[]> vectors = new ArrayList<>();
    for (int k = 0; k < COUNT; k++) {
      double[] fresh = Arrays.copyOf(random.doubles(k + 20, -1, 1).toArray(), LENGTH);
      double gap = k % 20 == 9 ? 0 : 1e-2;
      vectors.add(
          k % 10 == 9
              ? Vectors.plus(vectors.get(k % 3 == 0 ? k - 1 : k / 20 * 10), gap, fresh)
              : fresh);
    }
    return vectors;
  }

  @Test
  void manyAtOnceGiveTheBasisOfOneAtATime() {
    List<double[]> vectors = vectors();
    double[] negligible = new double[COUNT];
    Arrays.fill(negligible, 1e-8);
    Span single = new Span();
    BitSet taken = new BitSet();
    for (int k = 0; k < COUNT; k++) {
      taken.set(k, single.add(vectors.get(k), negligible[k]));
    }

    Span span = new Span();
    assertThat(span.addAll(vectors, negligible)).isEqualTo(taken);

    assertThat(span.size()).isEqualTo(COUNT - COUNT / 20);
    int[] places = taken.stream().toArray();
    for (int j = 0; j < span.size(); j++) {
      double[] direction = span.basis().get(j);
      double[] rebuilt = new double[LENGTH];
      double worst = 0;
      for (int i = 0; i <= j; i++) {
        Vectors.add(rebuilt, span.origin(j)[i], vectors.get(places[i]));
        worst =
            Math.max(
                worst, Math.abs(Vectors.dot(direction, span.basis().get(i)) - (i == j ? 1 : 0)));
      }
      assertThat(worst).isLessThan(1e-14);
      assertThat(rebuilt).containsExactly(direction, within(1e-9));
      assertThat(direction).containsExactly(single.basis().get(j), within(1e-9));
    }
  }
}
