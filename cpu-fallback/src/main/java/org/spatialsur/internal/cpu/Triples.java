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
      } else if (columns.haveOwnArrays(first, SIDE)) {
        packApart(columns, first, from, groups, triples[t]);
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
    for (int k = start; k < groups * GROUP; k += GROUP, at += LANES * stride) {
      triple[k] = values[at];
      triple[k + 1] = values[at + stride];
      triple[k + 2] = values[at + 2 * stride];
      triple[k + 3] = values[at + 3 * stride];
    }
  }

  private static void packApart(Columns columns, int j, int from, int groups, double[] triple) {
    double[] first = columns.get(j).values;
    double[] second = columns.get(j + 1).values;
    double[] third = columns.get(j + 2).values;
    for (int at = from, k = 0; at < from + groups * LANES; at += LANES, k += GROUP) {
      // The two ends come first, so that their bounds checks cover the others.
      triple[k] = first[at];
      triple[k + 11] = third[at + 3];
      triple[k + 1] = first[at + 1];
      triple[k + 2] = first[at + 2];
      triple[k + 3] = first[at + 3];
      triple[k + 4] = second[at];
      triple[k + 5] = second[at + 1];
      triple[k + 6] = second[at + 2];
      triple[k + 7] = second[at + 3];
      triple[k + 8] = third[at];
      triple[k + 9] = third[at + 1];
      triple[k + 10] = third[at + 2];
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
