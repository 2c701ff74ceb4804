package org.spatialsur.validation.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;
import org.spatialsur.internal.estimator.ml.LikelihoodAtValues;
import org.spatialsur.internal.model.OperatorCache;
import org.spatialsur.internal.model.Specification;

/** A log-likelihood with its score and expected information in the named parameters. */
record Derivatives(
    List<String> names, double logLikelihood, SimpleMatrix score, SimpleMatrix information) {
  /** Returns the engine's, at the given point. */
  static Derivatives ofEngine(Sample sample, Values values) {
    Scenario scenario = sample.scenario();
    LikelihoodAtValues evaluation =
        sample.inWorkspace(
            new OperatorCache(scenario.normalization),
            work ->
                LikelihoodAtValues.of(
                    work,
                    Specification.of(work.problem(), scenario.model, scenario.effects),
                    values.byName(),
                    values.matrix(Values.SIGMA, scenario.equations).toArray2(),
                    values.matrix(Values.EFFECTS, scenario.equations).toArray2()));
    return new Derivatives(
        Stream.concat(
                evaluation.names().stream(), values.names().stream().filter(Values::isElement))
            .toList(),
        evaluation.logLikelihood(),
        new SimpleMatrix(evaluation.score()),
        SimpleMatrix.wrap(evaluation.information()));
  }

  /** Returns {@code score'·I⁻¹·score}: zero at a maximum, and elsewhere the LM statistic. */
  double multiplier() {
    return Dense.inverseForm(information, score);
  }

  double standardError(String name) {
    return Math.sqrt(information.invert().get(names.indexOf(name), names.indexOf(name)));
  }

  /** Holds the other parameters fixed. */
  Derivatives only(Predicate<String> kept) {
    int[] places = IntStream.range(0, names.size()).filter(a -> kept.test(names.get(a))).toArray();
    return new Derivatives(
        names.stream().filter(kept).toList(),
        logLikelihood,
        Dense.select(score, places, new int[] {0}),
        Dense.select(information, places, places));
  }

  /** Asserts agreement, with each parameter measured in units of its own information. */
  void assertCloseTo(Derivatives expected, double tolerance) {
    assertThat(names).isEqualTo(expected.names);
    assertThat(logLikelihood)
        .as("log-likelihood")
        .isCloseTo(expected.logLikelihood, within(tolerance));
    for (int a = 0; a < names.size(); a++) {
      double scale = tolerance * Math.sqrt(expected.information.get(a, a));
      assertThat(score.get(a))
          .as("score of %s", names.get(a))
          .isCloseTo(expected.score.get(a), within(scale));
      for (int b = 0; b < names.size(); b++) {
        assertThat(information.get(a, b))
            .as("information of %s and %s", names.get(a), names.get(b))
            .isCloseTo(
                expected.information.get(a, b),
                within(scale * Math.sqrt(expected.information.get(b, b))));
      }
    }
  }
}
