package org.spatialsur.internal.hypothesis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.spatialsur.internal.stats.Matrices;
import org.spatialsur.internal.stats.Symmetric;

class ResidualCorrelationsTest {
  @Test
  void manyPairsGiveTheFormOfTheWholeCovariance() {
    Random random = new Random(1);
    double[] products = random.doubles(45).toArray();
    double[] variances = random.doubles(45, 1, 3).toArray();
    DMatrixRMaj slopes = DMatrixRMaj.wrap(45, 30, random.doubles(45 * 30).toArray());
    // Restrictions leave the coefficients' covariance singular.
    DMatrixRMaj covariance =
        Matrices.ofRowPairs(DMatrixRMaj.wrap(30, 20, random.doubles(600, -1, 1).toArray()));
    SimpleMatrix whole =
        SimpleMatrix.wrap(Symmetric.sandwich(slopes, covariance))
            .plus(SimpleMatrix.diag(variances));

    assertThat(ResidualCorrelations.ofManyPairs(products, variances, slopes, covariance))
        .isCloseTo(Symmetric.quadratic(whole.invert().getDDRM(), products), within(1e-9));
  }
}
