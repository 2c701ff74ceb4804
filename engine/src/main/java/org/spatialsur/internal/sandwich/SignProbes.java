package org.spatialsur.internal.sandwich;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.spatialsur.internal.compute.Philox;

/**
 * Probes that have random signs on the rows of one colour, and zeros elsewhere. Each comes with two
 * independent sets of signs side by side, unless every row has its own colour.
 *
 * @param colours each row's colour, below {@code count}
 * @param signs for each set, each row's sign
 */
record SignProbes(int[] colours, int count, List<double[]> signs) {
  private static final int BLOCK_VALUES = 1 << 21;
  private static final int WIDEST = 64;

  /** Returns a probe for each row. */
  static SignProbes exact(int rows) {
    double[] ones = new double[rows];
    Arrays.fill(ones, 1);
    return new SignProbes(IntStream.range(0, rows).toArray(), rows, List.of(ones));
  }

  /** Draws the signs; each {@code purpose} from 0 has its own. */
  static SignProbes of(int[] colours, int count, long seed, int purpose) {
    // The recentred score's own probes take the groups from 0 upwards.
    return new SignProbes(
        colours,
        count,
        IntStream.of(1, 2)
            .mapToObj(
                set ->
                    Philox.signs(
                        seed, Philox.RESIDUAL_PROBE_STREAM, -2 * purpose - set, colours.length, 1))
            .toList());
  }

  int sets() {
    return signs.size();
  }

  /** Returns the probes in blocks of a size that suits fields of this many cells. */
  List<Batch> batches(int cells) {
    int step = Math.max(1, Integer.highestOneBit(Math.min(WIDEST, BLOCK_VALUES / cells)) / sets());
    return IntStream.iterate(0, first -> first < count, first -> first + step)
        .mapToObj(first -> new Batch(this, first, Math.min(step, count - first) * sets()))
        .toList();
  }

  /** The probes of some colours from {@code first} on. */
  record Batch(SignProbes probes, int first, int width) {
    /**
     * Returns the column of a row's own probe in the first set, or −1 if it is in another batch.
     */
    int column(int row) {
      int column = (probes.colours[row] - first) * probes.sets();
      return column >= 0 && column < width ? column : -1;
    }

    /** Returns the probes, with each row's values side by side. */
    double[] values() {
      double[] values = new double[probes.colours.length * width];
      for (int set = 0; set < probes.sets(); set++) {
        double[] signs = probes.signs.get(set);
        for (int row = 0; row < signs.length; row++) {
          int column = column(row);
          if (column >= 0) {
            values[row * width + column + set] = signs[row];
          }
        }
      }
      return values;
    }
  }
}
