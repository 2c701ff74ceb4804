package org.spatialsur.internal.hypothesis;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.spatialsur.TestResult;
import org.spatialsur.internal.likelihood.SigmaElement;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.model.ParameterLayout;
import org.spatialsur.internal.model.Specification;
import org.spatialsur.internal.recentred.Root;
import org.spatialsur.internal.stats.Symmetric;
import org.spatialsur.internal.stats.Vectors;
import org.spatialsur.internal.workspace.Workspace;

/**
 * Wald tests between nested models that have no likelihood: that the estimates which only the
 * larger one has are zero, by the covariance of its recentred score's root.
 */
public final class RecentredWald {
  private static final double SINGULAR = 1e-10;

  private RecentredWald() {}

  /** Tests a specification within one that contains it. */
  static Optional<TestResult> between(
      String name,
      String hypothesis,
      Specification small,
      Specification large,
      Workspace work,
      Remarks remarks) {
    Root root = work.roots().of(large);
    ParameterLayout layout = root.layout();
    int[] added = work.likelihoods().added(small, large);
    return test(
        name,
        hypothesis,
        root,
        Arrays.stream(added)
            .mapToObj(a -> Arrays.copyOf(layout.gradientOfOriginal(a), root.unknowns().length))
            .toList(),
        Arrays.stream(added).mapToDouble(a -> layout.original(a, root.theta())).toArray(),
        remarks);
  }

  /** Tests that Σ is diagonal. */
  public static Optional<TestResult> ofDiagonal(Root root, String hypothesis, Remarks remarks) {
    List<SigmaElement> elements = SigmaElement.all(false, root.layout().equations());
    int[] places =
        IntStream.range(0, elements.size())
            .filter(i -> elements.get(i).row() != elements.get(i).column())
            .map(i -> root.layout().size() + i)
            .toArray();
    return test(
        "wald-diagonal",
        hypothesis,
        root,
        Arrays.stream(places).mapToObj(a -> Vectors.unit(root.unknowns().length, a)).toList(),
        Vectors.select(root.unknowns(), places),
        remarks);
  }

  private static Optional<TestResult> test(
      String name,
      String hypothesis,
      Root root,
      List<double[]> gradients,
      double[] values,
      Remarks remarks) {
    if (values.length == 0) {
      return TestResults.leftOut(name, "the two models are the same here", remarks);
    }
    DMatrixRMaj rows = new DMatrixRMaj(gradients.toArray(double[][]::new));
    return Symmetric.inverse(root.information(), SINGULAR)
        .map(inverse -> Symmetric.sandwich(rows, root.space().expand(inverse, rows.numCols)))
        .flatMap(covariance -> Symmetric.cholesky(covariance, SINGULAR))
        .map(
            factor ->
                TestResults.chiSquared(
                    name,
                    hypothesis,
                    Vectors.dot(values, Symmetric.solve(factor, values)),
                    values.length))
        .or(
            () ->
                TestResults.leftOut(
                    name,
                    "these data cannot tell the tested parameters from the fitted ones",
                    remarks));
  }
}
