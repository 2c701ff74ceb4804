package org.spatialsur.internal.stats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * An orthonormal basis that grows one vector at a time, by Gram–Schmidt, done twice where the first
 * pass cancels. Zeros at a vector's end cost nothing, so the columns of a triangle are cheap.
 */
public final class Span {
  /** A pass that leaves this share of a vector's length has made it orthogonal to rounding. */
  private static final double KEPT = Math.sqrt(0.5);

  private final List<double[]> basis = new ArrayList<>();

  /** For each basis vector, its coefficients on the vectors that were added. */
  private final List<double[]> origins = new ArrayList<>();

  /** For each basis vector, the index from which it is zero. */
  private final List<Integer> ends = new ArrayList<>();

  /**
   * A vector split by the span.
   *
   * @param coefficients of the part inside, on the vectors that were added
   * @param residual the part outside
   */
  public record Split(double[] coefficients, double[] residual) {
    /** Returns the length of the part outside. */
    public double distance() {
      return Vectors.norm(residual);
    }
  }

  /** Returns the orthonormal vectors. */
  public List<double[]> basis() {
    return Collections.unmodifiableList(basis);
  }

  /** Returns the number of vectors. */
  public int size() {
    return basis.size();
  }

  /** Returns basis vector j's coefficients on the vectors added up to it. */
  public double[] origin(int j) {
    return origins.get(j);
  }

  /** Projects a vector. */
  public Split split(double[] vector) {
    double[] residual = vector.clone();
    double[] lengths = new double[size()];
    subtractProjection(residual, lengths);
    if (Vectors.norm(residual) < KEPT * Vectors.norm(vector)) {
      subtractProjection(residual, lengths);
    }
    double[] coefficients = new double[size()];
    for (int j = 0; j < lengths.length; j++) {
      Vectors.add(coefficients, lengths[j], origins.get(j));
    }
    return new Split(coefficients, residual);
  }

  private void subtractProjection(double[] residual, double[] lengths) {
    for (int j = 0; j < lengths.length; j++) {
      double[] direction = basis.get(j);
      int end = ends.get(j);
      double length = dot(direction, residual, end);
      for (int i = 0; i < end; i++) {
        residual[i] -= length * direction[i];
      }
      lengths[j] += length;
    }
  }

  /** Four sums, since each addition to one sum waits for the last. */
  private static double dot(double[] a, double[] b, int end) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int i = 0;
    for (; i + 4 <= end; i += 4) {
      first += a[i] * b[i];
      second += a[i + 1] * b[i + 1];
      third += a[i + 2] * b[i + 2];
      fourth += a[i + 3] * b[i + 3];
    }
    for (; i < end; i++) {
      first += a[i] * b[i];
    }
    return (first + second) + (third + fourth);
  }

  private static int end(double[] vector) {
    int end = vector.length;
    while (end > 0 && vector[end - 1] == 0) {
      end--;
    }
    return end;
  }

  /** Adds a vector unless its distance from the span is negligible, and says whether it did. */
  public boolean add(double[] vector, double negligible) {
    Split split = split(vector);
    double distance = split.distance();
    if (!(distance > negligible)) {
      return false;
    }
    double[] origin = Arrays.copyOf(Vectors.times(-1 / distance, split.coefficients()), size() + 1);
    origin[size()] = 1 / distance;
    basis.add(Vectors.times(1 / distance, split.residual()));
    origins.add(origin);
    ends.add(end(split.residual()));
    return true;
  }
}
