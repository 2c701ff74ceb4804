package org.spatialsur.internal.recentred;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.spatialsur.Convergence;
import org.spatialsur.internal.model.ParameterSpace;
import org.spatialsur.internal.model.Problem;
import org.spatialsur.internal.optimize.Newton;
import org.spatialsur.internal.stats.Symmetric;
import org.spatialsur.internal.stats.Vectors;

/**
 * The biased maximum of the likelihood with the effects' dummies.
 *
 * @param score the recentred one
 * @param curvature the likelihood's information, as both J and V
 */
record WithinEstimate(
    RecentredScore score,
    ParameterSpace space,
    Trial point,
    ScoreCurvature curvature,
    List<Convergence.Iteration> path) {
  private static final int MOST_HALVINGS = 30;

  /** Finds it from a start, which under spatial errors is the maximum only of an approximation. */
  static WithinEstimate of(
      RecentredScore score, ParameterSpace space, Problem problem, Trial start) {
    RootSearch search = new RootSearch(score.uncorrected(), space, problem, start);
    Trial point = search.find().orElse(start);
    ScoreCurvature observed = score.uncorrected().curvature(point, true);
    boolean concave =
        Symmetric.cholesky(ScoreCurvature.within(observed.slope(), space), 1e-10).isPresent();
    DMatrixRMaj information = concave ? observed.slope() : observed.metric();
    return new WithinEstimate(
        score,
        space,
        point,
        new ScoreCurvature(information, information, information),
        search.path());
  }

  /** Returns it as it is. */
  Root uncorrected() {
    Convergence convergence =
        new Convergence("the within likelihood is at its maximum", path, 1, List.of());
    return new Root(
        Root.Kind.UNCORRECTED,
        score.uncorrected(),
        point,
        space,
        convergence,
        curvature.metric().createLike(),
        () -> curvature);
  }

  /** Returns it moved by its covariance times ψ: the correction of Yu, de Jong and Lee (2008). */
  Root afterOneStep() {
    DMatrixRMaj noise = score.anchor(point, curvature, space);
    DMatrixRMaj whitener = curvature.whitener(space);
    Function<Trial, double[]> whitened =
        at -> Symmetric.times(whitener, space.reduce(Vectors.select(score.at(at), space.free())));
    double[] step =
        space.expand(
            Symmetric.times(CommonOps_DDRM.transpose(whitener, null), whitened.apply(point)),
            point.unknowns().length);
    double longest = Newton.longestStep(score.likelihood(), point.theta(), step);
    Trial moved =
        IntStream.range(0, MOST_HALVINGS)
            .mapToObj(
                halvings ->
                    score.settled(
                        Vectors.plus(point.unknowns(), Math.scalb(longest, -halvings), step)))
            .flatMap(Optional::stream)
            .findFirst()
            .orElse(point);
    Convergence convergence =
        new Convergence(
            "the recentred score has no root, so one step was taken from the within estimate",
            Stream.of(point, moved)
                .map(at -> new Convergence.Iteration(Double.NaN, Vectors.norm(whitened.apply(at))))
                .toList(),
            1,
            List.of());
    return new Root(Root.Kind.ONE_STEP, score, moved, space, convergence, noise, () -> curvature);
  }
}
