package org.spatialsur.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.spatialsur.internal.Lazy;
import org.spatialsur.internal.stats.Matrices;
import org.spatialsur.internal.stats.Span;
import org.spatialsur.internal.stats.Symmetric;
import org.spatialsur.internal.stats.Vectors;

/**
 * The values of θ that a model allows: zero outside {@code free}, and within it {@code rows·θ =
 * constants}.
 */
public final class ParameterSpace {
  private static final double DEPENDENT = 1e-10;
  private static final double ROUNDING = 1e-8;

  private final int[] free;
  private final List<double[]> rows;
  private final double[] constants;

  /** Orthonormal directions within the free parameters, as rows; unused without restrictions. */
  private final Lazy<DMatrixRMaj> directions = new Lazy<>(this::nullSpace);

  /** The way onto the space, by the number of coefficients; a search asks once for each start. */
  private final Map<Integer, Approach> approaches = new ConcurrentHashMap<>();

  /** The span of the independent restrictions, with each parameter scaled by its ease of moving. */
  private record Approach(double[] ease, Span span, List<Integer> taken) {}

  /** Takes ascending indices, and rows over all of θ. */
  public ParameterSpace(int[] free, List<double[]> rows, double[] constants) {
    this.free = free;
    this.rows = rows;
    this.constants = constants;
  }

  /** A parameter that no row names is a direction of its own, which keeps the matrix sparse. */
  private DMatrixRMaj nullSpace() {
    int[] named = Arrays.stream(free).filter(this::restricts).toArray();
    Span span = new Span();
    for (double[] row : rows) {
      double[] part = Vectors.select(row, named);
      span.add(part, DEPENDENT * Vectors.norm(part));
    }
    DMatrixRMaj basis = new DMatrixRMaj(free.length - span.size(), free.length);
    int[] places = Arrays.stream(named).map(a -> Arrays.binarySearch(free, a)).toArray();
    int found = 0;
    for (int i = 0; i < free.length && found < basis.numRows; i++) {
      int k = Arrays.binarySearch(places, i);
      if (k < 0) {
        basis.set(found++, i, 1);
      } else if (span.add(Vectors.unit(named.length, k), 0.5 / Math.sqrt(free.length))) {
        // Some unit vector always lies at least 1/√n from a proper subspace.
        double[] direction = span.basis().get(span.size() - 1);
        for (int j = 0; j < places.length; j++) {
          basis.set(found, places[j], direction[j]);
        }
        found++;
      }
    }
    return basis;
  }

  /** Returns the parameters that are not held at zero. */
  public int[] free() {
    return free;
  }

  /** Returns the number of directions in which θ can move. */
  public int dimension() {
    return rows.isEmpty() ? free.length : directions.get().numRows;
  }

  /**
   * Returns the space in which the chosen parameters do not move; only its directions are
   * meaningful.
   */
  public ParameterSpace holding(IntPredicate held) {
    return new ParameterSpace(
        Arrays.stream(free).filter(a -> !held.test(a)).toArray(), rows, constants);
  }

  /** Tells whether a θ obeys the restrictions, but for rounding. */
  public boolean holds(double[] theta) {
    double size = 1 + Vectors.norm(theta);
    return IntStream.range(0, rows.size())
        .allMatch(
            r ->
                Math.abs(Vectors.dot(rows.get(r), theta) - constants[r])
                    <= ROUNDING * size * Vectors.norm(rows.get(r)));
  }

  /** Tells whether the restrictions contradict each other. */
  public boolean isEmpty(ParameterLayout layout) {
    return !holds(nearest(new double[layout.size()], layout));
  }

  /** Returns the space with one more restriction. */
  public ParameterSpace and(double[] row, double constant) {
    List<double[]> more = new ArrayList<>(rows);
    more.add(row);
    double[] values = Arrays.copyOf(constants, constants.length + 1);
    values[constants.length] = constant;
    return new ParameterSpace(free, more, values);
  }

  /** Returns the space within a longer vector, some of whose further elements are free too. */
  public ParameterSpace widened(int[] further, int length) {
    return new ParameterSpace(
        IntStream.concat(Arrays.stream(free), Arrays.stream(further)).toArray(),
        rows.stream().map(row -> Arrays.copyOf(row, length)).toList(),
        constants);
  }

  /** Turns a gradient in the free parameters into one in the directions. */
  public double[] reduce(double[] gradient) {
    return rows.isEmpty() ? gradient : Symmetric.times(directions.get(), gradient);
  }

  /** The same for each column of a matrix. */
  public DMatrixRMaj reduceRows(DMatrixRMaj gradients) {
    return rows.isEmpty() ? gradients : Matrices.product(directions.get(), gradients);
  }

  /** Turns a Hessian in the free parameters into one in the directions. */
  public DMatrixRMaj reduce(DMatrixRMaj hessian) {
    return rows.isEmpty() ? hessian : Symmetric.sandwich(directions.get(), hessian);
  }

  /** The same for a Hessian that is held as the upper triangle of its rows. */
  public double[][] reduceUpper(double[][] hessian) {
    return rows.isEmpty() ? hessian : Matrices.rows(reduce(Symmetric.ofUpper(hessian)));
  }

  /** Tells whether some restriction names a parameter. */
  public boolean restricts(int a) {
    return rows.stream().anyMatch(row -> row[a] != 0);
  }

  /** Turns a step in the directions into one in all of θ. */
  public double[] expand(double[] step, int size) {
    double[] inFree =
        rows.isEmpty()
            ? step
            : step.length == 0
                ? new double[free.length]
                : CommonOps_DDRM.mult(
                        DMatrixRMaj.wrap(1, step.length, step), directions.get(), null)
                    .data;
    double[] full = new double[size];
    for (int i = 0; i < free.length; i++) {
      full[free[i]] = inFree[i];
    }
    return full;
  }

  /** Turns a covariance in the directions into one in all of θ. */
  public DMatrixRMaj expand(DMatrixRMaj covariance, int size) {
    DMatrixRMaj inFree =
        rows.isEmpty()
            ? covariance
            : Symmetric.sandwich(CommonOps_DDRM.transpose(directions.get(), null), covariance);
    DMatrixRMaj full = new DMatrixRMaj(size, size);
    for (int i = 0; i < free.length; i++) {
      for (int j = 0; j < free.length; j++) {
        full.set(free[i], free[j], inFree.get(i, j));
      }
    }
    return full;
  }

  /**
   * Returns a point of the space near θ, moving coefficients in preference to spatial parameters.
   */
  public double[] nearest(double[] theta, ParameterLayout layout) {
    double[] point = new double[theta.length];
    for (int a : free) {
      point[a] = theta[a];
    }
    if (rows.isEmpty()) {
      return point;
    }
    Approach approach =
        approaches.computeIfAbsent(layout.coefficients(), key -> approach(theta.length, layout));
    Span span = approach.span();
    for (int pass = 0; pass < 2; pass++) {
      double[] gaps =
          approach.taken().stream()
              .mapToDouble(r -> constants[r] - Vectors.dot(rows.get(r), point))
              .toArray();
      for (int j = 0; j < span.size(); j++) {
        Vectors.add(
            point,
            Vectors.dot(span.origin(j), gaps),
            Vectors.product(span.basis().get(j), approach.ease()));
      }
    }
    return point;
  }

  private Approach approach(int size, ParameterLayout layout) {
    double[] ease = new double[size];
    for (int a : free) {
      ease[a] = layout.isSpatial(a) ? 1e-4 : 1;
    }
    Span span = new Span();
    List<Integer> taken = new ArrayList<>();
    for (int r = 0; r < rows.size(); r++) {
      double[] scaled = Vectors.product(rows.get(r), ease);
      if (span.add(scaled, 1e-4 * DEPENDENT * Vectors.norm(scaled))) {
        taken.add(r);
      }
    }
    return new Approach(ease, span, taken);
  }
}
