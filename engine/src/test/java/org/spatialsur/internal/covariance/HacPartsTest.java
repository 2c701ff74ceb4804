package org.spatialsur.internal.covariance;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.spatialsur.CovarianceType;
import org.spatialsur.Model;
import org.spatialsur.internal.TextbookData;
import org.spatialsur.internal.estimator.LinearScores;
import org.spatialsur.internal.settings.CovarianceChoice;
import org.spatialsur.internal.settings.Settings;
import org.spatialsur.internal.stats.Symmetric;
import org.spatialsur.internal.stats.Vectors;
import org.spatialsur.internal.workspace.Workspace;

/** The paths of HAC that small fits never take. */
class HacPartsTest {
  @Test
  void holdingFewerColumnsGivesTheSameSum() {
    TextbookData data = new TextbookData(1);
    CovarianceChoice hac =
        new CovarianceChoice(CovarianceType.HAC, null, List.of("x", "z"), 1.5, false);
    Workspace work =
        data.workspace(Settings.of(Model.SIM, "y ~ x").with(draft -> draft.covariance = hac));
    SimpleMatrix values = data.regressors("x", "v", "z", "y");
    LinearScores rows =
        new LinearScores() {
          @Override
          public DMatrixRMaj bread() {
            return CommonOps_DDRM.identity(values.getNumCols());
          }

          @Override
          public void add(int cell, double[] sum) {
            Vectors.add(sum, 1, values.getRow(cell).getDDRM().data);
          }
        };
    TriangularKernel kernel = HacCovariance.kernel(work);
    GroupScores scores = new GroupScores(rows, kernel.sites().groups(), work.problem());
    DMatrixRMaj whole = KernelMeat.of(scores, kernel, work.problem(), Integer.MAX_VALUE);
    assertThat(whole.get(0, 0)).isGreaterThan(TextbookData.UNITS);
    assertThat(KernelMeat.of(scores, kernel, work.problem(), 2 * TextbookData.UNITS).data)
        .containsExactly(whole.data);
  }

  /** The matrix has the eigenvalues 3 and −1, and the third parameter is held. */
  @Test
  void onlyNegativeDirectionsAreReplacedWhateverTheUnits() {
    DMatrixRMaj units = CommonOps_DDRM.diag(1, 1e3, 1);
    UnaryOperator<double[][]> scaled =
        rows -> Symmetric.sandwich(units, new DMatrixRMaj(rows)).get2DData();
    DMatrixRMaj broken =
        new DMatrixRMaj(scaled.apply(new double[][] {{1, 2, 0}, {2, 1, 0}, {0, 0, -1e-33}}));
    DMatrixRMaj mended = NegativeVariances.replaced(broken, CommonOps_DDRM.diag(1, 1e6, 1e-33));
    DMatrixRMaj expected =
        new DMatrixRMaj(scaled.apply(new double[][] {{2, 1, 0}, {1, 2, 0}, {0, 0, 0}}));
    assertThat(NegativeVariances.exist(broken)).isTrue();
    assertThat(MatrixFeatures_DDRM.isIdentical(mended, expected, 1e-8)).isTrue();
    assertThat(NegativeVariances.exist(CommonOps_DDRM.diag(1, 2, -1e-33))).isFalse();
  }
}
