package org.spatialsur.internal.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;

class OuterProductsTest {
  @Test
  void sparseAndDenseVectorsAddUpToTheCrossProduct() {
    Random random = new Random(4);
    double[][] rows = new double[150][30];
    OuterProducts squares = new OuterProducts(30);
    for (int i = 0; i < rows.length; i++) {
      double[] row = rows[i];
      random.ints(i % 2 == 0 ? 3 : 40, 0, row.length).forEach(j -> row[j] = random.nextGaussian());
      squares.add(x -> Vectors.add(x, 1, row));
    }
    DMatrixRMaj matrix = new DMatrixRMaj(rows);
    assertThat(squares.sum().data)
        .containsExactly(CommonOps_DDRM.multTransA(matrix, matrix, null).data, within(1e-12));
  }
}
