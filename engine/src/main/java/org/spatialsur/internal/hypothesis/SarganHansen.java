package org.spatialsur.internal.hypothesis;

import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.spatialsur.TestResult;
import org.spatialsur.internal.estimator.Solution;
import org.spatialsur.internal.estimator.iv.FirstStage;
import org.spatialsur.internal.estimator.iv.ProjectedSystem;
import org.spatialsur.internal.estimator.iv.ThreeStageSolution;
import org.spatialsur.internal.fitted.ParameterEstimates;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.stats.Symmetric;
import org.spatialsur.internal.workspace.Workspace;

/**
 * The test of overidentifying restrictions (Sargan, 1958; Hansen, 1982). With Z the instruments, J
 * is the least value of {@code e'Z(Z'(Σ ⊗ I)Z)⁻¹Z'e}, and is χ² on the number of instruments less
 * that of free parameters.
 */
public final class SarganHansen implements FitTest {
  private static final String NAME = "overidentification";

  @Override
  public Stream<TestResult> run(
      Solution solution, ParameterEstimates estimates, Workspace work, Remarks remarks) {
    if (!(solution instanceof ThreeStageSolution threeStage)) {
      return Stream.empty();
    }
    ProjectedSystem system = threeStage.system();
    int instruments = system.stages().stream().mapToInt(stage -> stage.instruments().numRows).sum();
    int df = instruments - system.space().dimension();
    if (df == 0) {
      return TestResults.leftOut(NAME, "there are just as many instruments as parameters", remarks)
          .stream();
    }
    DMatrixRMaj weight =
        Symmetric.inverse(system.weighted(FirstStage::instruments, threeStage.workingSigma()), 0)
            .orElseThrow();
    DMatrixRMaj form = Symmetric.sandwich(loadings(system, instruments), weight);
    double[] theta = system.minimise(form, system.space()).theta();
    double statistic = Math.max(0, Symmetric.quadratic(form, system.layout().weights(theta)));
    String hypothesis =
        "the instruments are uncorrelated with the errors"
            + (system.restrictions().hypotheses().isEmpty() ? "" : ", and the restrictions hold");
    return Stream.of(TestResults.chiSquared(NAME, hypothesis, statistic, df));
  }

  /** Returns each working column's inner products with its own equation's instruments. */
  private static DMatrixRMaj loadings(ProjectedSystem system, int instruments) {
    DMatrixRMaj loadings = new DMatrixRMaj(system.layout().size(), instruments);
    int first = 0;
    for (int g = 0; g < system.stages().size(); g++) {
      FirstStage stage = system.stages().get(g);
      CommonOps_DDRM.insert(stage.loadings(), loadings, system.layout().firstColumn(g), first);
      first += stage.instruments().numRows;
    }
    return loadings;
  }
}
