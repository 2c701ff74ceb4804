package org.spatialsur.internal.stats;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spatialsur.internal.stats.RowProducts.Operands;

/** The blocked products and factorisations, against plain loops and EJML. */
class DenseAlgebraTest {
  private final Random random = new Random(1);

  @Test
  void everyPartOfAProductHasThePlainLoopsBits() {
    int size = 790;
    double[][] a = Matrices.rows(sparse(size, size));
    double[][] b = Matrices.rows(sparse(size, size));
    for (int trial = 0; trial < 24; trial++) {
      RowProducts kind = RowProducts.values()[trial % 2];
      int part = trial % 3;
      IndexRange rows = new IndexRange(760 + random.nextInt(9), 775 + random.nextInt(15));
      IndexRange terms = new IndexRange(random.nextInt(9), 9 + random.nextInt(110));
      IndexRange columns = new IndexRange(random.nextInt(4), 770 + random.nextInt(20));
      double[][] c = new double[size][size];
      Operands operands = new Operands(c, -1, a, b);
      switch (part) {
        case 0 -> kind.add(operands, rows, terms, columns);
        case 1 -> kind.addLower(operands, rows, terms, columns);
        default -> kind.addUpper(operands, rows, terms, columns);
      }
      for (int i = 755; i < size; i++) {
        double[] expected = new double[size];
        for (int j = columns.from(); j < columns.to() && i >= rows.from() && i < rows.to(); j++) {
          boolean inside = part == 0 || (part == 1 ? j <= i : j >= i);
          for (int p = terms.from(); p < terms.to() && inside; p++) {
            expected[j] -= (kind == RowProducts.PLAIN ? a[i][p] : a[p][i]) * b[p][j];
          }
        }
        assertArrayEquals(expected, c[i]);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 23, 24, 49, 101})
  void productsAndInversesAgreeWithTheLibrary(int size) {
    DMatrixRMaj x = sparse(3 * size + 9, size);
    DMatrixRMaj gram = CommonOps_DDRM.multTransA(x, x, null);
    assertClose(gram, Matrices.symmetricProduct(x, x));
    assertClose(gram, Matrices.transposedProduct(x, x));
    DMatrixRMaj lopsided = sparse(size, size);
    assertClose(
        CommonOps_DDRM.multTransB(CommonOps_DDRM.mult(x, lopsided, null), x, null),
        Symmetric.sandwich(x, lopsided));
    DMatrixRMaj lower = Symmetric.cholesky(gram, 1e-12).orElseThrow();
    assertClose(gram, CommonOps_DDRM.multTransB(lower, lower, null));
    assertEquals(0, size > 1 ? lower.get(0, size - 1) : 0);
    DMatrixRMaj square = RandomMatrices_DDRM.rectangle(size, size, -1, 1, random);
    assertClose(
        CommonOps_DDRM.identity(size),
        CommonOps_DDRM.mult(square, Matrices.inverse(square).orElseThrow(), null));
    assertTrue(Matrices.inverse(square.createLike()).isEmpty());
    assertClose(
        Symmetric.inverse(gram, 0).orElseThrow(), Symmetric.pseudoInverse(gram, 1e-9).inverse());
    DMatrixRMaj sides = sparse(size, 7);
    double[][] solved = Matrices.rows(sides);
    Triangular.solveLower(Matrices.rows(lower), solved);
    assertClose(sides, CommonOps_DDRM.mult(lower, Matrices.ofRows(solved, 7), null));
    assertClose(
        CommonOps_DDRM.identity(size),
        CommonOps_DDRM.mult(gram, Symmetric.inverse(gram, 1e-12).orElseThrow(), null));
  }

  @Test
  void aSingularOrUndefinedMatrixHasNoFactor() {
    DMatrixRMaj x = sparse(59, 60);
    assertTrue(Symmetric.cholesky(Matrices.symmetricProduct(x, x), 1e-9).isEmpty());
    assertEquals(59, Symmetric.pseudoInverse(Matrices.symmetricProduct(x, x), 1e-9).rank());
    DMatrixRMaj undefined = CommonOps_DDRM.identity(60);
    undefined.set(3, 55, Double.NaN);
    undefined.set(55, 3, Double.NaN);
    assertTrue(Symmetric.cholesky(undefined, 0).isEmpty());
  }

  @Test
  void withoutAToleranceASingularMatrixStillHasAPseudoInverse() {
    for (int trial = 0; trial < 40; trial++) {
      DMatrixRMaj x = sparse(29, 30);
      DMatrixRMaj gram = Matrices.symmetricProduct(x, x);
      double[] solution = RandomMatrices_DDRM.rectangle(30, 1, -1, 1, random).data;
      DMatrixRMaj inverse = Symmetric.pseudoInverse(gram, 0).inverse();
      double[] side = Symmetric.times(gram, solution);
      assertTrue(Double.isFinite(Symmetric.quadratic(inverse, side)));
    }
  }

  private DMatrixRMaj sparse(int rows, int columns) {
    DMatrixRMaj matrix = RandomMatrices_DDRM.rectangle(rows, columns, -1, 1, random);
    for (int i = 0; i < matrix.data.length; i++) {
      matrix.data[i] = random.nextBoolean() ? 0 : matrix.data[i];
    }
    return matrix;
  }

  private static void assertClose(DMatrixRMaj expected, DMatrixRMaj actual) {
    assertEquals(expected.numCols, actual.numCols);
    assertArrayEquals(expected.data, actual.data, 1e-11);
  }
}
