package org.spatialsur.internal.hypothesis;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.spatialsur.TestResult;
import org.spatialsur.internal.design.LinearHypothesis;
import org.spatialsur.internal.fitted.IndependentGroups;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.stats.Span;
import org.spatialsur.internal.stats.Symmetric;
import org.spatialsur.internal.stats.Vectors;

/**
 * Chow's (1960) tests that parameters are the same in all regimes, in Wald's form: with R their
 * differences and V the fit's covariance, {@code (Rθ)'(RVR')⁻¹Rθ} is χ² on the number of
 * differences that the restrictions leave free.
 *
 * @param values the estimates
 * @param imposed the restrictions that they obey
 * @param groups what the covariance rests on
 */
public record ChowTests(
    double[] values,
    DMatrixRMaj covariance,
    List<LinearHypothesis> imposed,
    IndependentGroups groups) {
  private static final double DEPENDENT = 1e-10;

  /**
   * One term of an equation in the regimes that have it.
   *
   * @param members their places among the values
   * @param relative whether they are already differences from a regime that is not among them
   */
  public record RegimeTerm(String equation, String term, List<Integer> members, boolean relative) {
    private Stream<Difference> differences() {
      return members.stream()
          .skip(relative ? 0 : 1)
          .map(a -> new Difference(a, relative ? Difference.ZERO : members.get(0)));
    }
  }

  private record Difference(int of, int from) {
    static final int ZERO = -1;

    double in(IntToDoubleFunction vector) {
      return vector.applyAsDouble(of) - (from == ZERO ? 0 : vector.applyAsDouble(from));
    }

    double[] row(int length) {
      return IntStream.range(0, length).mapToDouble(i -> in(a -> a == i ? 1 : 0)).toArray();
    }
  }

  /** Tests all the terms together, then each equation's, and then each term. */
  public List<TestResult> run(List<RegimeTerm> terms, Remarks remarks) {
    List<TestResult> tests = new ArrayList<>();
    test("chow", "the regimes do not differ in any equation", terms, remarks).ifPresent(tests::add);
    terms.stream()
        .collect(
            Collectors.groupingBy(RegimeTerm::equation, LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (equation, own) -> {
              String name = "chow:" + equation;
              test(name, "the regimes do not differ in " + equation, own, remarks)
                  .ifPresent(tests::add);
              for (RegimeTerm one : own) {
                test(
                        name + ":" + one.term(),
                        one.term() + " is the same in all regimes",
                        List.of(one),
                        remarks)
                    .ifPresent(tests::add);
              }
            });
    return tests;
  }

  private Optional<TestResult> test(
      String name, String hypothesis, List<RegimeTerm> terms, Remarks remarks) {
    List<Difference> all = terms.stream().flatMap(RegimeTerm::differences).toList();
    if (all.isEmpty()) {
      return TestResults.leftOut(
          name, "no parameter is estimated in more than one regime", remarks);
    }
    List<Difference> free = imposed.isEmpty() ? all : free(all).orElse(null);
    if (free == null || free.isEmpty()) {
      return TestResults.leftOut(
          name,
          free == null
              ? "the restrictions make the regimes differ"
              : "the restrictions already make the regimes equal",
          remarks);
    }
    return obstacle(free)
        .map(reason -> TestResults.leftOut(name, reason, remarks))
        .orElseGet(() -> wald(name, hypothesis, free, remarks));
  }

  private Optional<String> obstacle(List<Difference> free) {
    return groups.equals(IndependentGroups.NONE)
        ? Optional.empty()
        : groups.obstacle(
            new DMatrixRMaj(
                free.stream().map(one -> one.row(values.length)).toArray(double[][]::new)),
            covariance);
  }

  private Optional<TestResult> wald(
      String name, String hypothesis, List<Difference> free, Remarks remarks) {
    double[] gaps = free.stream().mapToDouble(one -> one.in(a -> values[a])).toArray();
    DMatrixRMaj variance =
        Symmetric.of(
            gaps.length, (i, j) -> free.get(i).in(a -> free.get(j).in(b -> covariance.get(a, b))));
    return Symmetric.cholesky(variance, 1e-13)
        .map(factor -> Vectors.dot(gaps, Symmetric.solve(factor, gaps)))
        .map(
            statistic ->
                TestResults.chiSquared(
                    name,
                    hypothesis + groups.caution(statistic, gaps.length),
                    statistic,
                    gaps.length))
        .or(
            () ->
                TestResults.leftOut(
                    name,
                    "the regimes' differences are too nearly collinear; centre the regressors",
                    remarks));
  }

  /**
   * Returns those that follow neither from the restrictions nor from each other; nothing if the
   * restrictions forbid that all are zero.
   */
  private Optional<List<Difference>> free(List<Difference> differences) {
    Span span = new Span();
    imposed.forEach(one -> span.add(one.weights(), 0));
    double[] constants = imposed.stream().mapToDouble(LinearHypothesis::constant).toArray();
    List<Difference> free = new ArrayList<>();
    for (Difference difference : differences) {
      double[] row = difference.row(values.length);
      if (span.add(row, DEPENDENT)) {
        free.add(difference);
      } else if (Math.abs(Vectors.dot(constants, span.split(row).coefficients()))
          > DEPENDENT * Vectors.norm(constants)) {
        return Optional.empty();
      }
    }
    return Optional.of(free);
  }
}
