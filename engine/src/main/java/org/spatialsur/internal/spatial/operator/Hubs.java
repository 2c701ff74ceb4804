package org.spatialsur.internal.spatial.operator;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.spatialsur.internal.compute.SparseMatrix;

/** The few units with far more links than the others, through which every short walk spreads. */
public final class Hubs {
  private static final int LEAST_LINKS = 100;
  private static final int TIMES_THE_MEAN = 16;

  private static final SpatialOperator.Derivation<int[]> DERIVATION =
      new SpatialOperator.Derivation<>(Hubs::find);

  private Hubs() {}

  /** Returns the hubs, with the largest first, in an array that must not be changed. */
  public static int[] of(SpatialOperator w) {
    return w.remembered(DERIVATION);
  }

  private static int[] find(SpatialOperator w) {
    SparseMatrix matrix = w.matrix();
    int[] out = matrix.rowStarts();
    int[] in = w.hasRealSpectrum() ? out : w.transposed().rowStarts();
    double least = Math.max(LEAST_LINKS, (double) TIMES_THE_MEAN * matrix.entries() / w.size());
    IntStream.Builder hubs = IntStream.builder();
    for (int i = 0; i < matrix.size(); i++) {
      if (links(out, in, i) > least) {
        hubs.add(i);
      }
    }
    return hubs.build()
        .boxed()
        .sorted(Comparator.comparingInt(i -> -links(out, in, i)))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  private static int links(int[] out, int[] in, int unit) {
    return Math.max(out[unit + 1] - out[unit], in[unit + 1] - in[unit]);
  }
}
