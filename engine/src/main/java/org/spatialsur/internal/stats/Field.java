package org.spatialsur.internal.stats;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * Several vectors over all equations, side by side. An equation's part has the value of vector j in
 * row i at {@code i·width + j}; an empty part is zero. Parts are shared, and never changed.
 */
public record Field(int width, List<double[]> parts) {
  private static final double[] ZERO = {};

  /** Changes one equation's part. */
  @FunctionalInterface
  public interface PartMap {
    double[] apply(int equation, double[] part);
  }

  /** Returns a field that is zero but for one equation. */
  public static Field only(int equations, int equation, int width, double[] part) {
    return of(equations, width, g -> g == equation ? part : ZERO);
  }

  public static Field of(int equations, int width, IntFunction<double[]> part) {
    return new Field(width, IntStream.range(0, equations).mapToObj(part).toList());
  }

  public double[] part(int equation) {
    return parts.get(equation);
  }

  /** Applies a linear map to each part that is not zero. */
  public Field map(PartMap linear) {
    return of(parts.size(), width, g -> part(g).length == 0 ? ZERO : linear.apply(g, part(g)));
  }

  /** Returns {@code (matrix ⊗ I)} times this. */
  public Field mixed(DMatrixRMaj matrix) {
    return of(
        parts.size(),
        width,
        g -> {
          double[] sum = ZERO;
          for (int h = 0; h < parts.size(); h++) {
            if (matrix.get(g, h) != 0 && part(h).length > 0) {
              sum = sum.length == 0 ? new double[part(h).length] : sum;
              Vectors.add(sum, matrix.get(g, h), part(h));
            }
          }
          return sum;
        });
  }

  /** Returns {@code this + multiple·other}. */
  public Field plus(double multiple, Field other) {
    return of(
        parts.size(),
        width,
        g ->
            part(g).length == 0
                ? Vectors.times(multiple, other.part(g))
                : Vectors.plus(part(g), multiple, other.part(g)));
  }

  /** Returns the same with a multiple for each vector. */
  Field plus(double[] multiples, Field other) {
    return of(
        parts.size(),
        width,
        g -> {
          double[] added = other.part(g);
          double[] sum = part(g).length == 0 ? new double[added.length] : part(g).clone();
          for (int row = 0; row < added.length; row += width) {
            for (int j = 0; j < width; j++) {
              sum[row + j] += multiples[j] * added[row + j];
            }
          }
          return sum;
        });
  }

  /** Returns each vector's inner product with its counterpart. */
  public double[] dots(Field other) {
    double[] sums = new double[width];
    for (int g = 0; g < parts.size(); g++) {
      double[] own = part(g);
      double[] theirs = other.part(g);
      for (int row = 0; row < Math.min(own.length, theirs.length); row += width) {
        for (int j = 0; j < width; j++) {
          sums[j] += own[row + j] * theirs[row + j];
        }
      }
    }
    return sums;
  }

  /** Returns the sum of the {@link #dots}. */
  public double dot(Field other) {
    double sum = 0;
    for (int g = 0; g < parts.size(); g++) {
      sum += other.part(g).length == 0 ? 0 : Vectors.dot(part(g), other.part(g));
    }
    return sum;
  }
}
