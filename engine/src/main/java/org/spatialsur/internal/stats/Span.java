package org.spatialsur.internal.stats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.spatialsur.internal.stats.RowProducts.Operands;

/**
 * An orthonormal basis that grows one vector at a time, by Gram–Schmidt, done twice where the first
 * pass cancels. Zeros at a vector's end cost nothing, so the columns of a triangle are cheap.
 */
public final class Span {
  /** A pass that leaves this share of a vector's length has made it orthogonal to rounding. */
  private static final double KEPT = Math.sqrt(0.5);

  private static final int PANEL = 128;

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
    return split(new Split(new double[0], vector.clone()));
  }

  /** Completes a split by the first few basis vectors, whose residual it takes over. */
  private Split split(Split begun) {
    double[] residual = begun.residual();
    double[] coefficients = Arrays.copyOf(begun.coefficients(), size());
    double before = Vectors.norm(residual);
    subtractProjection(begun.coefficients().length, residual, coefficients);
    if (Vectors.norm(residual) < KEPT * before) {
      subtractProjection(0, residual, coefficients);
    }
    return new Split(coefficients, residual);
  }

  private void subtractProjection(int first, double[] residual, double[] coefficients) {
    for (int j = first; j < size(); j++) {
      double[] direction = basis.get(j);
      int end = ends.get(j);
      double length = Stretches.dot(direction, residual, 0, end);
      Stretches.add(residual, -length, direction, 0, end);
      Vectors.add(coefficients, length, origins.get(j));
    }
  }

  /** Splits several vectors at once, by products of matrices. */
  private List<Split> splitAll(List<double[]> vectors) {
    double[][] residuals = vectors.stream().map(double[]::clone).toArray(double[][]::new);
    double[][] lengths = subtractProjections(residuals);
    if (IntStream.range(0, residuals.length)
        .anyMatch(k -> Vectors.norm(residuals[k]) < KEPT * Vectors.norm(vectors.get(k)))) {
      double[][] more = subtractProjections(residuals);
      Arrays.setAll(lengths, j -> Vectors.plus(lengths[j], 1, more[j]));
    }
    List<Split> splits =
        Arrays.stream(residuals).map(rest -> new Split(new double[size()], rest)).toList();
    for (int j = 0; j < size(); j++) {
      for (int k = 0; k < residuals.length; k++) {
        Vectors.add(splits.get(k).coefficients(), lengths[j][k], origins.get(j));
      }
    }
    return splits;
  }

  /** Returns each basis vector's inner products with the residuals as they were. */
  private double[][] subtractProjections(double[][] residuals) {
    double[][] directions = basis.toArray(double[][]::new);
    double[][] lengths = new double[size()][residuals.length];
    int end = ends.stream().mapToInt(Integer::intValue).max().orElse(0);
    double[][] transposed = new double[end][residuals.length];
    for (int k = 0; k < residuals.length; k++) {
      for (int i = 0; i < end; i++) {
        transposed[i][k] = residuals[k][i];
      }
    }
    IndexRange all = IndexRange.first(size());
    IndexRange each = IndexRange.first(residuals.length);
    IndexRange places = IndexRange.first(end);
    RowProducts.PLAIN.add(new Operands(lengths, 1, directions, transposed), all, places, each);
    RowProducts.TRANSPOSED.add(new Operands(residuals, -1, lengths, directions), each, all, places);
    return lengths;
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
    return append(split(vector), negligible);
  }

  /** Adds vectors one after another as {@link #add} does, but sooner if they are many. */
  public BitSet addAll(List<double[]> vectors, double[] negligible) {
    BitSet added = new BitSet();
    for (int first = 0; first < vectors.size(); first += PANEL) {
      int k = first;
      for (Split begun : splitAll(vectors.subList(k, Math.min(vectors.size(), k + PANEL)))) {
        added.set(k, append(split(begun), negligible[k]));
        k++;
      }
    }
    return added;
  }

  private boolean append(Split split, double negligible) {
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
