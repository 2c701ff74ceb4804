package org.spatialsur.internal.impacts;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.spatialsur.internal.compute.Resampler;
import org.spatialsur.internal.covariance.CrossingEffects;
import org.spatialsur.internal.design.Factor;
import org.spatialsur.internal.effects.FixedEffects;
import org.spatialsur.internal.effects.Grouping;
import org.spatialsur.internal.effects.WorkingCells;
import org.spatialsur.internal.model.Problem;
import org.spatialsur.internal.stats.Field;

/**
 * The wild bootstrap's innovations: each observation keeps its own residuals, and so its variance,
 * under a random sign. A unit's equations and periods share one sign, and so does a whole cluster
 * where the covariance has clusters, which keeps any correlation among them.
 *
 * <p>With an outcome's time lag each period has its own sign. That lag's score is made of products
 * of a unit's innovations in different periods, which one sign for all would never change. Such a
 * model needs errors that are uncorrelated over time in any case.
 */
final class FlippedInnovations {
  private FlippedInnovations() {}

  static InnovationDraws of(Problem problem, FixedEffects effects, Field innovations) {
    WorkingCells cells = effects.cells();
    Factor clusters = problem.design().side().clusters();
    Grouping whole = clusters == null ? cells.byUnit() : cells.by(clusters);

    Grouping groups = problem.design().isDynamic() ? byPeriodWithin(whole, cells) : whole;

    // Residuals lack the part of the errors that effects across several groups have taken up.
    double inflation = 1 / (1 - CrossingEffects.missedShare(effects, groups));
    double factor = clusters == null ? 1 : groups.groups() / (groups.groups() - 1.0);
    int[] codes = byRow(groups.codes(), cells.perRow());
    return new InnovationDraws(
        new Resampler(problem.settings().seed(), codes.length, codes),
        innovations.map((g, part) -> underBothSigns(Math.sqrt(inflation * factor), part)));
  }

  private static double[] underBothSigns(double scale, double[] part) {
    double[] both = new double[2 * part.length];
    Arrays.setAll(both, k -> k < part.length ? scale * part[k] : -scale * part[k - part.length]);
    return both;
  }

  private static Grouping byPeriodWithin(Grouping whole, WorkingCells cells) {
    int[] periods = cells.byPeriod().codes();
    return Grouping.of(
        cells.size(),
        whole.groups() * cells.periods(),
        cell -> whole.codes()[cell] * cells.periods() + periods[cell]);
  }

  /** Returns the group of each row of W if its cells share one, and otherwise that of each cell. */
  private static int[] byRow(int[] codes, int perRow) {
    return IntStream.range(0, codes.length).allMatch(k -> codes[k] == codes[k - k % perRow])
        ? IntStream.range(0, codes.length / perRow).map(row -> codes[row * perRow]).toArray()
        : codes;
  }
}
