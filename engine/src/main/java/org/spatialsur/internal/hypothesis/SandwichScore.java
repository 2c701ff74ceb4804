package org.spatialsur.internal.hypothesis;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.spatialsur.Model;
import org.spatialsur.TestResult;
import org.spatialsur.internal.fitted.IndependentGroups;
import org.spatialsur.internal.likelihood.ExpectedInformation;
import org.spatialsur.internal.likelihood.LikelihoodPoint;
import org.spatialsur.internal.likelihood.PartitionedInformation;
import org.spatialsur.internal.likelihood.PartitionedInverse;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.model.ParameterLayout;
import org.spatialsur.internal.model.ParameterSpace;
import org.spatialsur.internal.model.Specification;
import org.spatialsur.internal.sandwich.FittedCells;
import org.spatialsur.internal.sandwich.LikelihoodSandwich;
import org.spatialsur.internal.stats.Symmetric;
import org.spatialsur.internal.stats.Vectors;
import org.spatialsur.internal.workspace.Workspace;

/**
 * Score tests at the maximum without spatial terms, for errors that are independent between units
 * and otherwise free. With the score ψ and the expected information I of a larger model, they are
 * Wald tests of the step {@code I⁻¹ψ}, whose covariance is the sandwich {@code I⁻¹·V·I⁻¹}. With V =
 * I they would be the LM tests.
 */
final class SandwichScore {
  private final Workspace work;
  private final Remarks remarks;
  private final Specification plain;
  private final LikelihoodPoint point;
  private final Map<Model, Optional<WaldBasis>> steps = new EnumMap<>(Model.class);

  SandwichScore(Workspace work, Remarks remarks) {
    this.work = work;
    this.remarks = remarks;
    plain = ComparedModels.of(work, Model.SIM);
    point = work.maxima().best(plain);
  }

  /** Tests some spatial terms by their part of the step towards a model that has them. */
  Optional<TestResult> test(String name, String hypothesis, ModelTerms tested, Model towards) {
    ParameterLayout layout = point.likelihood().layout();
    int[] terms =
        Arrays.stream(layout.present(tested.lag(), tested.error()))
            .filter(layout::isSpatial)
            .toArray();
    return steps
        .computeIfAbsent(towards, this::step)
        .map(step -> step.test(name, hypothesis, step.zero(terms), remarks))
        .orElseGet(() -> TestResults.unidentified(name, remarks));
  }

  private Optional<WaldBasis> step(Model towards) {
    ExpectedInformation information = work.information(point, true);
    ParameterSpace space = work.likelihoods().space(plain, towards.hasLag(), towards.hasError());
    PartitionedInformation partitioned = information.fitted();
    double[] score = partitioned.efficient(information.score());
    return partitioned
        .inverse(space)
        .map(
            bread ->
                new WaldBasis(
                    point.likelihood().layout(),
                    Vectors.plus(point.theta(), 1, Symmetric.times(bread.ofTheta(), score)),
                    sandwich(towards, bread),
                    space,
                    IndependentGroups.of(work.problem())));
  }

  /** Its notes are about standard errors, of which these tests show none. */
  private DMatrixRMaj sandwich(Model towards, PartitionedInverse bread) {
    Specification larger = plain.withTerms(towards.hasLag(), towards.hasError());
    Remarks own = new Remarks();
    DMatrixRMaj covariance =
        LikelihoodSandwich.of(
                new FittedCells(work, larger, point.theta(), point.covariances().sigmas()),
                bread,
                false,
                own)
            .matrix();
    own.warnings()
        .forEach(warning -> remarks.warn("In the tests against " + towards + ": " + warning));
    return covariance;
  }
}
