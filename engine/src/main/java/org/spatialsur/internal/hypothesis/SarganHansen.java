package org.spatialsur.internal.hypothesis;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.spatialsur.TestResult;
import org.spatialsur.internal.covariance.ScoreCovariance;
import org.spatialsur.internal.estimator.Solution;
import org.spatialsur.internal.estimator.iv.FirstStage;
import org.spatialsur.internal.estimator.iv.InstrumentedSolution;
import org.spatialsur.internal.estimator.iv.ProductScores;
import org.spatialsur.internal.estimator.iv.ProjectedSystem;
import org.spatialsur.internal.estimator.iv.TwoStageFit;
import org.spatialsur.internal.fitted.IndependentGroups;
import org.spatialsur.internal.fitted.ParameterEstimates;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.stats.Symmetric;
import org.spatialsur.internal.workspace.Workspace;

/**
 * The test of overidentifying restrictions (Sargan, 1958; Hansen, 1982). With Z the instruments, J
 * is the least value of {@code e'Z·S⁻¹·Z'e}, and is χ² on the number of instruments less that of
 * free parameters. S is the covariance of Z'e: Sargan's {@code Z'(Σ ⊗ I)Z}, or Hansen's sandwich of
 * the 2SLS residuals.
 */
public final class SarganHansen implements FitTest {
  private static final String NAME = "overidentification";
  private static final double SINGULAR = 1e-9;

  @Override
  public Stream<TestResult> run(
      Solution solution, ParameterEstimates estimates, Workspace work, Remarks remarks) {
    if (!(solution instanceof InstrumentedSolution instrumented)) {
      return Stream.empty();
    }
    ProjectedSystem system = instrumented.system();
    int instruments = system.stages().stream().mapToInt(stage -> stage.instruments().numRows).sum();
    int df = instruments - system.space().dimension();
    if (df == 0) {
      return TestResults.leftOut(NAME, "there are just as many instruments as parameters", remarks)
          .stream();
    }
    DMatrixRMaj weight = weight(instrumented, work, remarks);
    DMatrixRMaj form = Symmetric.sandwich(loadings(system, instruments), weight);
    double[] theta = system.minimise(form, system.space()).theta();
    double statistic = Math.max(0, Symmetric.quadratic(form, system.layout().weights(theta)));
    String hypothesis =
        "the instruments are uncorrelated with the errors"
            + (system.space().dimension() == system.space().free().length
                ? ""
                : ", and the restrictions hold");
    return Stream.of(TestResults.chiSquared(NAME, hypothesis, statistic, df));
  }

  private static DMatrixRMaj weight(
      InstrumentedSolution solution, Workspace work, Remarks remarks) {
    DMatrixRMaj classical =
        solution.system().weighted(FirstStage::instruments, solution.twoStage().sigma());
    if (!solution.isClassical(work.settings())) {
      Optional<DMatrixRMaj> robust =
          classical.numRows < IndependentGroups.of(work.problem().design()).count()
              ? inverse(sandwich(solution.twoStage(), work), classical)
              : Optional.empty();
      if (robust.isPresent()) {
        return robust.get();
      }
      remarks.note(
          NAME
              + " assumes independent errors of equal variance: there are too few independent groups"
              + " to estimate the covariance of "
              + classical.numRows
              + " moments otherwise.");
    }
    return Symmetric.inverse(classical, 0).orElseThrow();
  }

  /**
   * An instrument that one unit alone has, as an island does, leaves the sandwich directions
   * without variance. Those keep their classical one. Returns nothing if a variance is negative.
   */
  private static Optional<DMatrixRMaj> inverse(DMatrixRMaj sandwich, DMatrixRMaj classical) {
    if (Symmetric.cholesky(CommonOps_DDRM.add(sandwich, -SINGULAR, classical, null), 0)
        .isPresent()) {
      return Symmetric.inverse(sandwich, 0);
    }
    DMatrixRMaj whiten = Symmetric.invertLower(Symmetric.cholesky(classical, 0).orElseThrow());
    Symmetric.Eigen ratios = Symmetric.eigen(Symmetric.sandwich(whiten, sandwich));
    if (Arrays.stream(ratios.values()).anyMatch(ratio -> ratio < -SINGULAR)) {
      return Optional.empty();
    }
    double[] inverted =
        Arrays.stream(ratios.values()).map(ratio -> ratio > SINGULAR ? 1 / ratio : 1).toArray();
    return Optional.of(
        Symmetric.sandwich(
            CommonOps_DDRM.multTransA(whiten, ratios.vectors(), null),
            CommonOps_DDRM.diag(inverted)));
  }

  private static DMatrixRMaj sandwich(TwoStageFit twoStage, Workspace work) {
    ProjectedSystem system = twoStage.system();
    double[][] residuals = twoStage.residualRecipes().get2DData();
    List<ProductScores.Group> groups =
        IntStream.range(0, residuals.length)
            .mapToObj(
                g ->
                    new ProductScores.Group(
                        system.stages().get(g).instrumentRecipes(), residuals[g]))
            .toList();
    return ScoreCovariance.ofChosenType(ProductScores.of(work.device(), system, groups), work);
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
