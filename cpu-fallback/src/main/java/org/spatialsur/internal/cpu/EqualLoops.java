package org.spatialsur.internal.cpu;

/** The steps of a matrix of short rows that have one weight each. */
final class EqualLoops implements RowLoops {
  private static final int HEAD = EqualRows.HEAD;

  /** The step to use at a width of eight, which hears of work in multiply-adds. */
  static final Simd<WideStep<EqualRows>> STEPS = choice("VectorEqualStep");

  /** The same for wider blocks, whose steps are only products. */
  static final Simd<WideStep<EqualRows>> PRODUCTS = choice("VectorEqualProduct");

  private final EqualRows w;

  EqualLoops(EqualRows w) {
    this.w = w;
  }

  private static Simd<WideStep<EqualRows>> choice(String twin) {
    return new Simd<>(
        EqualLoops::scalarStep,
        twin,
        step -> step.exercise(EqualRows.of(WideStep.sample(), Workers.SERIAL).orElseThrow()),
        1_200_000_000);
  }

  @Override
  public void expect(int width, long work) {
    (width == WIDE ? STEPS : PRODUCTS).expect(work);
  }

  @Override
  public void wide(BlockStep step, int from, int to, int offset) {
    (step.width() == WIDE ? STEPS : PRODUCTS).current().run(w, step, from, to, offset);
  }

  @Override
  public void step(BlockStep step, int from, int to) {
    if (step.width() == 1) {
      single(step, from, to);
    } else {
      cover(step, from, to);
    }
    w.addTails(step, from);
  }

  private void single(BlockStep step, int from, int to) {
    int[] heads = w.heads;
    double[] factors = w.factors;
    double[] x = step.x();
    double[] previous = step.previous();
    double[] source = step.source();
    double[] y = step.y();
    double a = step.coefficients().product();
    double b = step.coefficients().current();
    double c = step.coefficients().previous();
    double d = step.coefficients().source();
    for (int row = from; row < to; row++) {
      int at = row * HEAD;
      double first = x[heads[at]] + x[heads[at + 1]] + x[heads[at + 2]] + x[heads[at + 3]];
      double second =
          x[heads[at + 4]]
              + x[heads[at + 5]]
              + x[heads[at + 6]]
              + factors[2 * row] * x[heads[at + 7]];
      y[row] =
          a * factors[2 * row + 1] * (first + second)
              + (b * x[row] + c * previous[row] + d * source[row]);
    }
  }

  @Override
  public void narrow(BlockStep step, int from, int to, int offset, int count) {
    int[] heads = w.heads;
    double[] factors = w.factors;
    double[] x = step.x();
    double[] previous = step.previous();
    double[] source = step.source();
    double[] y = step.y();
    int width = step.width();
    double a = step.coefficients().product();
    double b = step.coefficients().current();
    double c = step.coefficients().previous();
    double d = step.coefficients().source();
    int second = Math.min(1, count - 1);
    int third = Math.min(2, count - 1);
    int fourth = count - 1;
    for (int row = from; row < to; row++) {
      int p = heads[row * HEAD] * width + offset;
      int q = heads[row * HEAD + 1] * width + offset;
      double s0 = x[p] + x[q];
      double s1 = x[p + second] + x[q + second];
      double s2 = x[p + third] + x[q + third];
      double s3 = x[p + fourth] + x[q + fourth];
      p = heads[row * HEAD + 2] * width + offset;
      q = heads[row * HEAD + 3] * width + offset;
      s0 = s0 + x[p] + x[q];
      s1 = s1 + x[p + second] + x[q + second];
      s2 = s2 + x[p + third] + x[q + third];
      s3 = s3 + x[p + fourth] + x[q + fourth];
      p = heads[row * HEAD + 4] * width + offset;
      q = heads[row * HEAD + 5] * width + offset;
      s0 = s0 + x[p] + x[q];
      s1 = s1 + x[p + second] + x[q + second];
      s2 = s2 + x[p + third] + x[q + third];
      s3 = s3 + x[p + fourth] + x[q + fourth];
      p = heads[row * HEAD + 6] * width + offset;
      q = heads[row * HEAD + 7] * width + offset;
      double last = factors[2 * row];
      s0 = s0 + x[p] + last * x[q];
      s1 = s1 + x[p + second] + last * x[q + second];
      s2 = s2 + x[p + third] + last * x[q + third];
      s3 = s3 + x[p + fourth] + last * x[q + fourth];
      double factor = a * factors[2 * row + 1];
      int at = row * width + offset;
      s0 = factor * s0 + (b * x[at] + c * previous[at] + d * source[at]);
      s1 = factor * s1 + (b * x[at + second] + c * previous[at + second] + d * source[at + second]);
      s2 = factor * s2 + (b * x[at + third] + c * previous[at + third] + d * source[at + third]);
      s3 = factor * s3 + (b * x[at + fourth] + c * previous[at + fourth] + d * source[at + fourth]);
      y[at] = s0;
      y[at + second] = s1;
      y[at + third] = s2;
      y[at + fourth] = s3;
    }
  }

  /** The two ends of a row of x come first, so that their bounds checks cover the others. */
  static void scalarStep(EqualRows w, BlockStep step, int from, int to, int offset) {
    int[] heads = w.heads;
    double[] factors = w.factors;
    double[] x = step.x();
    double[] previous = step.previous();
    double[] source = step.source();
    double[] y = step.y();
    int width = step.width();
    double a = step.coefficients().product();
    double b = step.coefficients().current();
    double c = step.coefficients().previous();
    double d = step.coefficients().source();
    for (int row = from; row < to; row++) {
      int p = heads[row * HEAD] * width + offset;
      int q = heads[row * HEAD + 1] * width + offset;
      double s0 = x[p] + x[q];
      double s7 = x[p + 7] + x[q + 7];
      double s1 = x[p + 1] + x[q + 1];
      double s2 = x[p + 2] + x[q + 2];
      double s3 = x[p + 3] + x[q + 3];
      double s4 = x[p + 4] + x[q + 4];
      double s5 = x[p + 5] + x[q + 5];
      double s6 = x[p + 6] + x[q + 6];
      p = heads[row * HEAD + 2] * width + offset;
      q = heads[row * HEAD + 3] * width + offset;
      s0 = s0 + x[p] + x[q];
      s7 = s7 + x[p + 7] + x[q + 7];
      s1 = s1 + x[p + 1] + x[q + 1];
      s2 = s2 + x[p + 2] + x[q + 2];
      s3 = s3 + x[p + 3] + x[q + 3];
      s4 = s4 + x[p + 4] + x[q + 4];
      s5 = s5 + x[p + 5] + x[q + 5];
      s6 = s6 + x[p + 6] + x[q + 6];
      p = heads[row * HEAD + 4] * width + offset;
      q = heads[row * HEAD + 5] * width + offset;
      s0 = s0 + x[p] + x[q];
      s7 = s7 + x[p + 7] + x[q + 7];
      s1 = s1 + x[p + 1] + x[q + 1];
      s2 = s2 + x[p + 2] + x[q + 2];
      s3 = s3 + x[p + 3] + x[q + 3];
      s4 = s4 + x[p + 4] + x[q + 4];
      s5 = s5 + x[p + 5] + x[q + 5];
      s6 = s6 + x[p + 6] + x[q + 6];
      p = heads[row * HEAD + 6] * width + offset;
      q = heads[row * HEAD + 7] * width + offset;
      double last = factors[2 * row];
      s0 = s0 + x[p] + last * x[q];
      s7 = s7 + x[p + 7] + last * x[q + 7];
      s1 = s1 + x[p + 1] + last * x[q + 1];
      s2 = s2 + x[p + 2] + last * x[q + 2];
      s3 = s3 + x[p + 3] + last * x[q + 3];
      s4 = s4 + x[p + 4] + last * x[q + 4];
      s5 = s5 + x[p + 5] + last * x[q + 5];
      s6 = s6 + x[p + 6] + last * x[q + 6];
      double factor = a * factors[2 * row + 1];
      int at = row * width + offset;
      y[at] = factor * s0 + (b * x[at] + c * previous[at] + d * source[at]);
      y[at + 7] = factor * s7 + (b * x[at + 7] + c * previous[at + 7] + d * source[at + 7]);
      y[at + 1] = factor * s1 + (b * x[at + 1] + c * previous[at + 1] + d * source[at + 1]);
      y[at + 2] = factor * s2 + (b * x[at + 2] + c * previous[at + 2] + d * source[at + 2]);
      y[at + 3] = factor * s3 + (b * x[at + 3] + c * previous[at + 3] + d * source[at + 3]);
      y[at + 4] = factor * s4 + (b * x[at + 4] + c * previous[at + 4] + d * source[at + 4]);
      y[at + 5] = factor * s5 + (b * x[at + 5] + c * previous[at + 5] + d * source[at + 5]);
      y[at + 6] = factor * s6 + (b * x[at + 6] + c * previous[at + 6] + d * source[at + 6]);
    }
  }
}
