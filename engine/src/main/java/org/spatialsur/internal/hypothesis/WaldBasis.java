package org.spatialsur.internal.hypothesis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.spatialsur.Covariance;
import org.spatialsur.TestResult;
import org.spatialsur.internal.estimator.Information;
import org.spatialsur.internal.estimator.Solution;
import org.spatialsur.internal.fitted.IndependentGroups;
import org.spatialsur.internal.likelihood.SigmaElement;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.model.ParameterLayout;
import org.spatialsur.internal.model.ParameterSpace;
import org.spatialsur.internal.model.Specification;
import org.spatialsur.internal.recentred.Root;
import org.spatialsur.internal.stats.Span;
import org.spatialsur.internal.stats.Symmetric;
import org.spatialsur.internal.stats.Vectors;

/**
 * A model's estimates with their covariance, for Wald tests of statements that the program makes
 * itself. Those that the user's restrictions already imply add no degree of freedom.
 *
 * @param unknowns θ in working units, and then the elements of Σ if they are to be tested
 * @param space what is free among the parameters of the covariance
 */
record WaldBasis(
    ParameterLayout layout,
    double[] unknowns,
    DMatrixRMaj covariance,
    ParameterSpace space,
    IndependentGroups groups) {
  private static final double SINGULAR = 1e-10;

  /** A gap of less than this many working units is rounding. */
  private static final double ROUNDING = 1e-6;

  /** A function of the first unknowns that is zero under the hypothesis, with its gradient. */
  record Gap(double value, double[] gradient) {}

  /** Takes a root's classical covariance; nothing if its information is singular. */
  static Optional<WaldBasis> of(Root root) {
    return Symmetric.inverse(root.information(), SINGULAR)
        .map(inverse -> root.space().expand(inverse, root.unknowns().length))
        .map(
            covariance ->
                new WaldBasis(
                    root.layout(),
                    root.unknowns(),
                    covariance,
                    root.space(),
                    IndependentGroups.NONE));
  }

  static WaldBasis of(Solution solution, DMatrixRMaj covariance, IndependentGroups groups) {
    ParameterLayout layout = solution.layout();
    Covariance sigma = solution.sigma(null);
    IntToDoubleFunction scale = g -> layout.bases().get(g).scale();
    DoubleStream elements =
        SigmaElement.all(false, layout.equations()).stream()
            .mapToDouble(
                at ->
                    sigma.estimate(at.row(), at.column())
                        / (scale.applyAsDouble(at.row()) * scale.applyAsDouble(at.column())));
    double[] unknowns = DoubleStream.concat(Arrays.stream(solution.theta()), elements).toArray();
    Information information = solution.information();
    // A likelihood's information has eliminated the elements that its sandwich may cover.
    int[] eliminated = IntStream.range(information.parameters(), covariance.numRows).toArray();
    return new WaldBasis(
        layout,
        unknowns,
        covariance,
        information.space().widened(eliminated, covariance.numRows),
        groups);
  }

  boolean coversSigma() {
    return covariance.numRows > layout.size();
  }

  double[] theta() {
    return Arrays.copyOf(unknowns, layout.size());
  }

  /** States that some parameters are zero in the data's units. */
  List<Gap> zero(int[] parameters) {
    double[] theta = theta();
    return Arrays.stream(parameters)
        .mapToObj(a -> new Gap(layout.original(a, theta), layout.gradientOfOriginal(a)))
        .toList();
  }

  /** States that each of a model's spatial parameters is the same in all equations. */
  List<Gap> equalSpatial(Specification spec) {
    return Arrays.stream(layout.present(spec.lag(), spec.error()))
        .filter(a -> layout.isSpatial(a) && layout.equation(a) > 0)
        .mapToObj(
            a ->
                new Gap(
                    unknowns[a] - unknowns[a - 1],
                    Vectors.plus(
                        Vectors.unit(layout.size(), a), -1, Vectors.unit(layout.size(), a - 1))))
        .toList();
  }

  /** States that Σ is diagonal. */
  List<Gap> diagonal() {
    List<SigmaElement> elements = SigmaElement.all(false, layout.equations());
    return IntStream.range(0, elements.size())
        .filter(i -> elements.get(i).row() != elements.get(i).column())
        .map(i -> layout.size() + i)
        .mapToObj(a -> new Gap(unknowns[a], Vectors.unit(unknowns.length, a)))
        .toList();
  }

  /** Tests that all the gaps are zero. */
  Optional<TestResult> test(String name, String hypothesis, List<Gap> gaps, Remarks remarks) {
    Span span = new Span();
    List<Gap> free = new ArrayList<>();
    for (Gap gap : gaps) {
      double size = Vectors.norm(gap.gradient());
      double[] moves =
          space.reduce(
              Vectors.select(Arrays.copyOf(gap.gradient(), covariance.numRows), space.free()));
      if (span.add(moves, SINGULAR * size)) {
        free.add(gap);
      } else if (Math.abs(gap.value() - Vectors.dot(span.split(moves).coefficients(), values(free)))
          > ROUNDING * size) {
        return TestResults.ruledOut(name, remarks);
      }
    }
    return free.isEmpty()
        ? TestResults.nothingToTest(name, remarks)
        : ofIndependent(name, hypothesis, free, remarks);
  }

  private Optional<TestResult> ofIndependent(
      String name, String hypothesis, List<Gap> gaps, Remarks remarks) {
    DMatrixRMaj rows = new DMatrixRMaj(gaps.stream().map(Gap::gradient).toArray(double[][]::new));
    DMatrixRMaj named = CommonOps_DDRM.extract(covariance, 0, rows.numCols, 0, rows.numCols);
    if (MatrixFeatures_DDRM.hasNaN(named)) {
      return TestResults.leftOut(name, "this covariance does not cover Σ", remarks);
    }
    Optional<String> obstacle = groups.obstacle(rows, named);
    if (obstacle.isPresent()) {
      return TestResults.leftOut(name, obstacle.get(), remarks);
    }
    double[] values = values(gaps);
    return Symmetric.cholesky(Symmetric.sandwich(rows, named), SINGULAR)
        .map(factor -> Vectors.dot(values, Symmetric.solve(factor, values)))
        .map(
            statistic ->
                TestResults.chiSquared(
                    name,
                    hypothesis + groups.caution(statistic, values.length),
                    statistic,
                    values.length))
        .or(() -> TestResults.unidentified(name, remarks));
  }

  private static double[] values(List<Gap> gaps) {
    return gaps.stream().mapToDouble(Gap::value).toArray();
  }
}
