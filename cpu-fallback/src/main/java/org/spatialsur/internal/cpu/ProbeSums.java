package org.spatialsur.internal.cpu;

import org.spatialsur.internal.compute.TraceMoments;

/** The inner products of eight vectors. The scalar loop and its vector twin give the same bits. */
interface ProbeSums {
  int WIDTH = RowLoops.WIDE;

  /** The loop to use, which hears of work in multiply-adds. */
  Simd<ProbeSums> CHOICE =
      new Simd<>(ProbeSums::scalar, "VectorProbeSums", ProbeSums::exercise, 500_000_000);

  /** Writes the eight sums of next·partner and of next·next over some rows, from an index on. */
  void write(double[] next, double[] partner, int from, int to, TraceMoments sums, int at);

  static void scalar(double[] next, double[] partner, int from, int to, TraceMoments sums, int at) {
    sumHalf(next, partner, from * WIDTH, to * WIDTH, sums, at);
    sumHalf(next, partner, from * WIDTH + WIDTH / 2, to * WIDTH, sums, at + WIDTH / 2);
  }

  private Simd.Exercise exercise() {
    int rows = 4;
    double[] x = new double[Simd.Exercise.LONG * rows * WIDTH];
    TraceMoments sums = new TraceMoments(new double[WIDTH], new double[WIDTH]);
    return (from, to) -> write(x, x, from * rows, to * rows, sums, 0);
  }

  /** Takes four probes, because the sixteen sums of all eight would not fit in registers. */
  private static void sumHalf(
      double[] next, double[] partner, int first, int end, TraceMoments sums, int place) {
    double cross0 = 0;
    double cross1 = 0;
    double cross2 = 0;
    double cross3 = 0;
    double square0 = 0;
    double square1 = 0;
    double square2 = 0;
    double square3 = 0;
    for (int at = first; at < end; at += WIDTH) {
      cross0 += next[at] * partner[at];
      cross3 += next[at + 3] * partner[at + 3];
      cross1 += next[at + 1] * partner[at + 1];
      cross2 += next[at + 2] * partner[at + 2];
      square0 += next[at] * next[at];
      square1 += next[at + 1] * next[at + 1];
      square2 += next[at + 2] * next[at + 2];
      square3 += next[at + 3] * next[at + 3];
    }
    sums.cross()[place] = cross0;
    sums.cross()[place + 1] = cross1;
    sums.cross()[place + 2] = cross2;
    sums.cross()[place + 3] = cross3;
    sums.squares()[place] = square0;
    sums.squares()[place + 1] = square1;
    sums.squares()[place + 2] = square2;
    sums.squares()[place + 3] = square3;
  }
}
