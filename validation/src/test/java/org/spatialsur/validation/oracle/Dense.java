package org.spatialsur.validation.oracle;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;
import org.ejml.simple.SimpleMatrix;

/** The few matrix operations that EJML's {@link SimpleMatrix} lacks. */
final class Dense {
  private Dense() {}

  static SimpleMatrix of(int rows, int columns, BiFunction<Integer, Integer, Double> element) {
    SimpleMatrix matrix = new SimpleMatrix(rows, columns);
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < columns; j++) {
        matrix.set(i, j, element.apply(i, j));
      }
    }
    return matrix;
  }

  static SimpleMatrix gaussian(int rows, int columns, Random random) {
    return of(rows, columns, (i, j) -> random.nextGaussian());
  }

  static SimpleMatrix blockDiagonal(int count, IntFunction<SimpleMatrix> block) {
    SimpleMatrix all = block.apply(0);
    for (int g = 1; g < count; g++) {
      all = all.combine(all.getNumRows(), all.getNumCols(), block.apply(g));
    }
    return all;
  }

  static SimpleMatrix stacked(int count, IntFunction<SimpleMatrix> block) {
    return block
        .apply(0)
        .concatRows(IntStream.range(1, count).mapToObj(block).toArray(SimpleMatrix[]::new));
  }

  static SimpleMatrix sideBySide(List<SimpleMatrix> blocks) {
    return blocks.get(0).concatColumns(blocks.stream().skip(1).toArray(SimpleMatrix[]::new));
  }

  /** Stacks a matrix's columns. */
  static SimpleMatrix vec(SimpleMatrix matrix) {
    return new SimpleMatrix(matrix.transpose().getDDRM().getData());
  }

  /** Returns T − 1 orthonormal rows that remove a constant: forward orthogonal deviations. */
  static SimpleMatrix deviations(int periods) {
    return of(
        periods - 1,
        periods,
        (s, t) -> {
          double later = periods - 1.0 - s;
          return Math.sqrt(later / (later + 1)) * (t < s ? 0 : t > s ? -1 / later : 1);
        });
  }

  /** Returns the product, quickly if the left factor is mostly zeros. */
  static SimpleMatrix times(SimpleMatrix left, SimpleMatrix right) {
    int width = right.getNumCols();
    double[][] rows = right.toArray2();
    double[][] product = new double[left.getNumRows()][width];
    for (int i = 0; i < product.length; i++) {
      double[] sum = product[i];
      for (int k = 0; k < rows.length; k++) {
        double factor = left.getDDRM().unsafe_get(i, k);
        if (factor != 0) {
          double[] row = rows[k];
          for (int j = 0; j < width; j++) {
            sum[j] += factor * row[j];
          }
        }
      }
    }
    return new SimpleMatrix(product);
  }

  static double traceOfProduct(SimpleMatrix left, SimpleMatrix right) {
    DMatrixRMaj a = left.getDDRM();
    DMatrixRMaj b = right.getDDRM();
    double sum = 0;
    for (int i = 0; i < a.numRows; i++) {
      for (int j = 0; j < a.numCols; j++) {
        sum += a.unsafe_get(i, j) * b.unsafe_get(j, i);
      }
    }
    return sum;
  }

  /** Returns the limit of ‖Aⁿ‖^(1/n), by squaring, which repeated eigenvalues do not upset. */
  static double spectralRadius(SimpleMatrix matrix) {
    SimpleMatrix power = matrix;
    double logarithm = 0;
    for (int k = 0; k < 50; k++) {
      double norm = power.normF();
      logarithm += Math.scalb(Math.log(norm), -k);
      power = power.mult(power).divide(norm * norm);
    }
    return Math.exp(logarithm);
  }

  /** Returns the columns that are no combination of earlier ones. */
  static List<SimpleMatrix> independent(List<SimpleMatrix> columns) {
    List<SimpleMatrix> basis = new ArrayList<>();
    List<SimpleMatrix> kept = new ArrayList<>();
    for (SimpleMatrix column : columns) {
      if (extend(basis, column)) {
        kept.add(column);
      }
    }
    return kept;
  }

  /** Returns orthonormal columns that span all that is orthogonal to the given ones. */
  static SimpleMatrix complement(int rows, List<SimpleMatrix> columns) {
    List<SimpleMatrix> basis = new ArrayList<>();
    columns.forEach(column -> extend(basis, column));
    int rank = basis.size();
    SimpleMatrix identity = SimpleMatrix.identity(rows);
    IntStream.range(0, rows).forEach(i -> extend(basis, identity.getColumn(i)));
    return sideBySide(basis.subList(rank, rows));
  }

  /** Adds a column's new direction to an orthonormal basis, if it has one. */
  private static boolean extend(List<SimpleMatrix> basis, SimpleMatrix column) {
    SimpleMatrix rest = column;
    for (int pass = 0; pass < 2; pass++) {
      for (SimpleMatrix direction : basis) {
        rest = rest.plus(-direction.dot(rest), direction);
      }
    }
    return rest.normF() > 1e-8 && basis.add(rest.divide(rest.normF()));
  }

  static SimpleMatrix cholesky(SimpleMatrix matrix) {
    CholeskyDecomposition_F64<DMatrixRMaj> factor = DecompositionFactory_DDRM.chol(true);
    if (!factor.decompose(matrix.getDDRM().copy())) {
      throw new IllegalArgumentException("not positive definite");
    }
    return SimpleMatrix.wrap(factor.getT(null));
  }

  /** Returns {@code ln|det|} as a sum, which cannot underflow. */
  static double logDeterminant(SimpleMatrix matrix) {
    var factor = DecompositionFactory_DDRM.lu();
    factor.decompose(matrix.getDDRM().copy());
    DMatrixRMaj upper = factor.getUpper(null);
    return IntStream.range(0, upper.numRows)
        .mapToDouble(i -> Math.log(Math.abs(upper.get(i, i))))
        .sum();
  }

  /** Returns {@code x'·M⁻¹·x}. */
  static double inverseForm(SimpleMatrix matrix, SimpleMatrix x) {
    return x.dot(matrix.solve(x));
  }

  static SimpleMatrix select(SimpleMatrix matrix, int[] rows, int[] columns) {
    return of(rows.length, columns.length, (i, j) -> matrix.get(rows[i], columns[j]));
  }
}
