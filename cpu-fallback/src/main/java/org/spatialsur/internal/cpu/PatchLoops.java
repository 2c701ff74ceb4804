package org.spatialsur.internal.cpu;

/**
 * The nine inner products of two triples of columns, which fill the registers from six loads. Each
 * is kept as four sums, of every fourth term. All implementations do the same operations in the
 * same order, so one may replace another in the middle of a job.
 *
 * <p>A triple is one array, with four values of each column in turn. A loop that strides so far is
 * free of bounds checks, and yet is not unrolled, which would push its sums out of the registers.
 */
interface PatchLoops {
  int SIDE = 3;
  int LANES = 4;

  /** The sums of a patch: lane l of left column p and right column q is at (3p + q)·4 + l. */
  int SUMS = SIDE * SIDE * LANES;

  /** The loops to use, which hear of work in multiply-adds. */
  Simd<PatchLoops> CHOICE =
      new Simd<>(new ScalarPatches(), "VectorPatches", PatchLoops::exercise, 2_000_000_000);

  /** Adds the products over a length that is a multiple of four to a patch's sums. */
  void add(double[] left, double[] right, int length, double[] sums, int at);

  /** Returns where a triple holds the k-th value of one of its columns. */
  static int place(int column, int k) {
    return (k / LANES * SIDE + column) * LANES + k % LANES;
  }

  /** Returns one of the nine inner products from the sums of a patch. */
  static double total(double[] sums, int at, int p, int q) {
    int first = at + (p * SIDE + q) * LANES;
    return (sums[first] + sums[first + 1]) + (sums[first + 2] + sums[first + 3]);
  }

  private Simd.Exercise exercise() {
    int piece = 5 * LANES;
    double[] zeros = new double[SIDE * Simd.Exercise.LONG * piece];
    double[] sums = new double[SUMS];
    return (from, to) -> add(zeros, zeros, (to - from) * piece, sums, 0);
  }
}
