package org.spatialsur.internal.stats;

import org.spatialsur.internal.Parallel;
import org.spatialsur.internal.SpareThreads;

/**
 * Adds products of dense matrices to a matrix C, all held as arrays of rows. The JIT compiler turns
 * a loop into vector instructions only if it reads and writes every array at the same index, which
 * one flat array does not allow.
 *
 * <p>Each element takes its terms one by one, in order. So threads may share C's rows or columns in
 * any way and get the same bits. Terms whose factor from A is zero may be skipped, which makes a
 * sparse or triangular A cheap.
 */
public enum RowProducts {
  /** {@code c[i][j] += sign·Σₚ a[i][p]·b[p][j]}. */
  PLAIN,
  /** {@code c[i][j] += sign·Σₚ a[p][i]·b[p][j]}. */
  TRANSPOSED;

  /** A panel of B, this many rows by {@link #COLUMNS}, stays in the second-level cache. */
  static final int TERMS = 48;

  private static final int COLUMNS = 768;

  /** The rows of C that a thread takes at a time; even, so that the pairs stay the same. */
  private static final int BAND = 48;

  private enum Part {
    ALL,
    LOWER,
    UPPER
  }

  /**
   * The matrices of one product. C may be A or B, if the elements written are not among those read.
   */
  public record Operands(double[][] c, double sign, double[][] a, double[][] b) {}

  /** Returns the whole product, which has the given shape. */
  public double[][] of(double[][] a, double[][] b, int height, int width) {
    double[][] c = new double[height][width];
    add(
        new Operands(c, 1, a, b),
        IndexRange.first(height),
        IndexRange.first(b.length),
        IndexRange.first(width));
    return c;
  }

  /** Adds the product to a rectangle of C. */
  public void add(Operands of, IndexRange rows, IndexRange terms, IndexRange columns) {
    add(of, rows, terms, columns, Part.ALL);
  }

  /** Adds the product to the elements of a rectangle that have j ≤ i. */
  public void addLower(Operands of, IndexRange rows, IndexRange terms, IndexRange columns) {
    add(of, rows, terms, columns, Part.LOWER);
  }

  /** Adds the product to the elements of a rectangle that have j ≥ i. */
  public void addUpper(Operands of, IndexRange rows, IndexRange terms, IndexRange columns) {
    add(of, rows, terms, columns, Part.UPPER);
  }

  private void add(Operands of, IndexRange rows, IndexRange terms, IndexRange columns, Part part) {
    int height = rows.to() - rows.from();
    // Vectors do about ten multiply-adds in the time of a plain one.
    int threads =
        SpareThreads.forWork(
            0.1 * height * (terms.to() - terms.from()) * (columns.to() - columns.from()));
    if (threads == 1 || height <= BAND) {
      addBand(of, rows, terms, columns, part);
      return;
    }
    Parallel.forEach(
        threads,
        (height + BAND - 1) / BAND,
        band -> {
          int from = rows.from() + band * BAND;
          addBand(of, new IndexRange(from, Math.min(rows.to(), from + BAND)), terms, columns, part);
        });
  }

  private void addBand(
      Operands of, IndexRange rows, IndexRange terms, IndexRange columns, Part part) {
    for (int left = columns.from(); left < columns.to(); left += COLUMNS) {
      int right = Math.min(columns.to(), left + COLUMNS);
      for (int first = terms.from(); first < terms.to(); first += TERMS) {
        int end = Math.min(terms.to(), first + TERMS);
        for (int i = rows.from(); i < rows.to(); i += 2) {
          int from = part == Part.UPPER ? Math.max(left, i) : left;
          int to = part == Part.LOWER ? Math.min(right, i + 1) : right;
          if (i + 1 == rows.to()) {
            addRow(of, i, first, end, from, to);
            continue;
          }
          // In a triangle, one row of the pair has an element that the other lacks.
          if (part == Part.UPPER && from == i && from < to) {
            addElement(of, i, first, end, from++);
          } else if (part == Part.LOWER && i + 1 >= left && i + 1 < right) {
            addElement(of, i + 1, first, end, i + 1);
          }
          addPair(of, i, first, end, from, to);
        }
      }
    }
  }

  private void addPair(Operands of, int i, int first, int end, int from, int to) {
    if (from >= to) {
      return;
    }
    double[][] b = of.b();
    int p = first;
    for (; p + 3 <= end; p += 3) {
      double u0 = factor(of, i, p);
      double u1 = factor(of, i, p + 1);
      double u2 = factor(of, i, p + 2);
      double v0 = factor(of, i + 1, p);
      double v1 = factor(of, i + 1, p + 1);
      double v2 = factor(of, i + 1, p + 2);
      if (u0 != 0 || u1 != 0 || u2 != 0 || v0 != 0 || v1 != 0 || v2 != 0) {
        double[] upper = of.c()[i];
        double[] lower = of.c()[i + 1];
        twoByThree(upper, lower, b[p], b[p + 1], b[p + 2], u0, u1, u2, v0, v1, v2, from, to);
      }
    }
    addRow(of, i, p, end, from, to);
    addRow(of, i + 1, p, end, from, to);
  }

  private void addRow(Operands of, int i, int first, int end, int from, int to) {
    for (int p = first; p < end; p++) {
      double factor = factor(of, i, p);
      if (factor != 0) {
        oneByOne(of.c()[i], of.b()[p], factor, from, to);
      }
    }
  }

  private void addElement(Operands of, int i, int first, int end, int j) {
    double sum = of.c()[i][j];
    for (int p = first; p < end; p++) {
      sum += factor(of, i, p) * of.b()[p][j];
    }
    of.c()[i][j] = sum;
  }

  private double factor(Operands of, int i, int p) {
    return of.sign() * (this == PLAIN ? of.a()[i][p] : of.a()[p][i]);
  }

  /** The largest tile that the compiler vectorises: it does not unroll a longer body. */
  private static void twoByThree(
      double[] upper,
      double[] lower,
      double[] x,
      double[] y,
      double[] z,
      double u0,
      double u1,
      double u2,
      double v0,
      double v1,
      double v2,
      int from,
      int to) {
    for (int j = from; j < to; j++) {
      double xj = x[j];
      double yj = y[j];
      double zj = z[j];
      upper[j] = upper[j] + u0 * xj + u1 * yj + u2 * zj;
      lower[j] = lower[j] + v0 * xj + v1 * yj + v2 * zj;
    }
  }

  private static void oneByOne(double[] row, double[] x, double factor, int from, int to) {
    for (int j = from; j < to; j++) {
      row[j] += factor * x[j];
    }
  }
}
