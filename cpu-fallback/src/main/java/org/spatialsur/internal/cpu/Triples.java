package org.spatialsur.internal.cpu;

import java.util.Arrays;

/** Copies stretches of columns into the triples that {@link PatchLoops} read. */
final class Triples {
  private static final int SIDE = PatchLoops.SIDE;
  private static final int LANES = PatchLoops.LANES;
  private static final int GROUP = SIDE * LANES;

  private Triples() {}

  /**
   * Fills triples with some rows, and with zeros up to a multiple of four. Columns beyond the last
   * keep their old values.
   *
   * @return how many triples the columns take
   */
  static int pack(Columns columns, int from, int length, double[][] triples) {
    int groups = length / LANES;
    int count = Workers.pieces(columns.count(), SIDE);
    for (int t = 0; t < count; t++) {
      int first = t * SIDE;
      int end = Math.min(columns.count(), first + SIDE);
      if (columns.areAdjacent(first, SIDE)) {
        packThree(columns.get(first), from, groups, triples[t]);
      } else {
        for (int j = first; j < end; j++) {
          packOne(columns.get(j), from, groups, triples[t], (j - first) * LANES);
        }
      }
      if (groups * LANES < length) {
        Arrays.fill(triples[t], groups * GROUP, (groups + 1) * GROUP, 0);
      }
      for (int k = groups * LANES; k < length; k++) {
        for (int j = first; j < end; j++) {
          triples[t][PatchLoops.place(j - first, k)] = columns.get(j).at(from + k);
        }
      }
    }
    return count;
  }

  private static void packOne(
      Columns.Column column, int from, int groups, double[] triple, int start) {
    double[] values = column.values;
    int stride = column.stride;
    int at = from * stride + column.offset;
    if (stride == 1) {
      for (int g = 0; g < groups; g++) {
        triple[g * GROUP + start] = values[g * LANES + at];
        triple[g * GROUP + start + 1] = values[g * LANES + at + 1];
        triple[g * GROUP + start + 2] = values[g * LANES + at + 2];
        triple[g * GROUP + start + 3] = values[g * LANES + at + 3];
      }
      return;
    }
    for (int k = start; k < groups * GROUP; k += GROUP, at += LANES * stride) {
      triple[k] = values[at];
      triple[k + 1] = values[at + stride];
      triple[k + 2] = values[at + 2 * stride];
      triple[k + 3] = values[at + 3 * stride];
    }
  }

  private static void packThree(Columns.Column column, int from, int groups, double[] triple) {
    double[] values = column.values;
    int stride = column.stride;
    int at = from * stride + column.offset;
    for (int k = 0; k < groups * GROUP; k += GROUP) {
      triple[k] = values[at];
      triple[k + 8] = values[at + 2];
      triple[k + 4] = values[at + 1];
      at += stride;
      triple[k + 1] = values[at];
      triple[k + 9] = values[at + 2];
      triple[k + 5] = values[at + 1];
      at += stride;
      triple[k + 2] = values[at];
      triple[k + 10] = values[at + 2];
      triple[k + 6] = values[at + 1];
      at += stride;
      triple[k + 3] = values[at];
      triple[k + 11] = values[at + 2];
      triple[k + 7] = values[at + 1];
      at += stride;
    }
  }
}
