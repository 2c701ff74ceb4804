package org.spatialsur.validation.oracle;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.simple.SimpleMatrix;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.spatialsur.Normalization;
import org.spatialsur.Weights;

/** A seeded weights matrix, as the engine receives it and as the oracle normalises it. */
final class TestMap {
  /** The shapes of W that take different paths through the engine. */
  enum Kind {
    /** A symmetric binary lattice, whose spectrum is symmetric too. */
    LATTICE,
    /** Symmetric, with weights that fall with distance. */
    WEIGHTED,
    /** The three nearest neighbours: asymmetric, with complex eigenvalues. */
    NEAREST,
    /** Nearest neighbours with random weights, and a unit that listens to nobody. */
    DIRECTED,
    /** Symmetric, in two pieces, with two units that have no neighbours. */
    ISLANDS,
    /** Dense: the inverse distance between all pairs. */
    ALL_PAIRS,
    /** Dense, and not similar to a symmetric matrix. */
    FLOWS;

    /** The sparse kinds come first. */
    static final int SPARSE = 5;

    /** Returns another kind that is as sparse or as dense. */
    Kind next(int steps) {
      return values()[
          ordinal() < SPARSE
              ? (ordinal() + steps) % SPARSE
              : SPARSE + (ordinal() - SPARSE + steps) % (values().length - SPARSE)];
    }
  }

  private static final int NEIGHBOURS = 3;

  private final Map<List<Integer>, Double> links = new LinkedHashMap<>();
  private final int units;
  private final Weights weights;
  private final DMatrixSparseCSC normalised;
  private final double radius;

  TestMap(Kind kind, int units, Normalization normalization, Random random) {
    this.units = units;
    if (kind == Kind.LATTICE) {
      addLattice();
    } else if (kind.ordinal() >= Kind.SPARSE) {
      addAllPairs(kind, random);
    } else {
      addNearest(kind, random);
    }
    weights = weights(IntStream.range(0, units).toArray());
    double[] rowSums = new double[units];
    links.forEach((link, weight) -> rowSums[link.get(0)] += weight);
    double rawRadius =
        normalization == Normalization.ROW ? Double.NaN : largestEigenvalue(matrix(row -> 1));
    normalised =
        matrix(
            row ->
                switch (normalization) {
                  case ROW -> rowSums[row];
                  case SPECTRAL -> rawRadius;
                  case NONE -> 1;
                });
    radius = normalization == Normalization.NONE ? rawRadius : 1;
  }

  static String id(int unit) {
    return "u" + unit;
  }

  Weights weights() {
    return weights;
  }

  /** Returns the same weights with unit i in row {@code place[i]}. */
  Weights weights(int[] place) {
    String[] ids = new String[units];
    IntStream.range(0, units).forEach(unit -> ids[place[unit]] = id(unit));
    return Weights.ofLinks(
        "map",
        List.of(ids),
        links.keySet().stream().mapToInt(link -> place[link.get(0)]).toArray(),
        links.keySet().stream().mapToInt(link -> place[link.get(1)]).toArray(),
        links.values().stream().mapToDouble(Double::doubleValue).toArray());
  }

  /** Returns the normalised matrix's largest eigenvalue, or a bound on it. */
  double radius() {
    return radius;
  }

  SimpleMatrix dense() {
    return SimpleMatrix.wrap(DConvertMatrixStruct.convert(normalised, (DMatrixRMaj) null));
  }

  /** Returns the matrix before normalisation. */
  SimpleMatrix raw() {
    return SimpleMatrix.wrap(DConvertMatrixStruct.convert(matrix(row -> 1), (DMatrixRMaj) null));
  }

  /** Returns {@code I − c·W}. */
  SimpleMatrix filter(double c) {
    return SimpleMatrix.identity(units).minus(dense().scale(c));
  }

  SimpleMatrix times(SimpleMatrix x) {
    return times(normalised, x);
  }

  /** Returns {@code (I − c·W)⁻¹·x} as its power series, which large maps can afford. */
  SimpleMatrix spread(double c, SimpleMatrix x) {
    SimpleMatrix sum = x;
    for (SimpleMatrix term = x; term.elementMaxAbs() > 1e-15 * sum.elementMaxAbs(); ) {
      term = times(term).scale(c);
      sum = sum.plus(term);
    }
    return sum;
  }

  private static SimpleMatrix times(DMatrixSparseCSC w, SimpleMatrix x) {
    return SimpleMatrix.wrap(CommonOps_DSCC.mult(w, x.getDDRM(), null));
  }

  /** Iterates with I + W, since a lattice's W has two eigenvalues of the largest size. */
  private double largestEigenvalue(DMatrixSparseCSC w) {
    SimpleMatrix vector = SimpleMatrix.ones(units, 1);
    while (true) {
      SimpleMatrix image = times(w, vector).plus(vector);
      double growth = image.elementMaxAbs();
      if (image.divide(growth).minus(vector).elementMaxAbs() < 1e-14) {
        return growth - 1;
      }
      vector = image.divide(growth);
    }
  }

  private DMatrixSparseCSC matrix(IntToDoubleFunction rowDivisor) {
    DMatrixSparseTriplet entries = new DMatrixSparseTriplet(units, units, links.size());
    links.forEach(
        (link, weight) ->
            entries.addItem(
                link.get(0), link.get(1), weight / rowDivisor.applyAsDouble(link.get(0))));
    return DConvertMatrixStruct.convert(entries, (DMatrixSparseCSC) null);
  }

  private void addLattice() {
    int width = (int) Math.sqrt(units);
    for (int i = 0; i < units; i++) {
      if (i % width > 0) {
        join(i, i - 1, 1);
      }
      if (i >= width) {
        join(i, i - width, 1);
      }
    }
  }

  private void addAllPairs(Kind kind, Random random) {
    double[] east = random.doubles(units).toArray();
    double[] north = random.doubles(units).toArray();
    for (int i = 0; i < units; i++) {
      for (int j = 0; j < units; j++) {
        double size = kind == Kind.FLOWS ? Math.exp(random.nextGaussian() + j % 3) : 1;
        if (i != j) {
          links.put(
              List.of(i, j), size / (0.02 + Math.hypot(east[i] - east[j], north[i] - north[j])));
        }
      }
    }
  }

  private void addNearest(Kind kind, Random random) {
    double[] east = random.doubles(units).toArray();
    double[] north = random.doubles(units).toArray();
    for (int i = 0; i < units; i++) {
      double[] squares = new double[units];
      for (int j = 0; j < units; j++) {
        squares[j] =
            mayLink(kind, i, j)
                ? Math.pow(east[i] - east[j], 2) + Math.pow(north[i] - north[j], 2)
                : Double.POSITIVE_INFINITY;
      }
      for (int k = 0; k < NEIGHBOURS; k++) {
        int j =
            IntStream.range(0, units)
                .reduce((a, b) -> squares[b] < squares[a] ? b : a)
                .orElseThrow();
        if (Double.isFinite(squares[j])) {
          switch (kind) {
            case NEAREST -> links.put(List.of(i, j), 1.0);
            case DIRECTED -> links.put(List.of(i, j), 0.2 + random.nextDouble());
            case WEIGHTED -> join(i, j, 1 / (0.3 + Math.sqrt(units * squares[j])));
            default -> join(i, j, 1);
          }
        }
        squares[j] = Double.POSITIVE_INFINITY;
      }
    }
  }

  private boolean mayLink(Kind kind, int i, int j) {
    return i != j
        && switch (kind) {
          case ISLANDS ->
              i % 2 == j % 2 && IntStream.of(i, j).noneMatch(u -> u == 1 || u == units - 2);
          case DIRECTED -> i != 2;
          default -> true;
        };
  }

  private void join(int i, int j, double weight) {
    links.put(List.of(i, j), weight);
    links.put(List.of(j, i), weight);
  }
}
