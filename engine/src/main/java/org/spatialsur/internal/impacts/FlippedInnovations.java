package org.spatialsur.internal.impacts;

import org.spatialsur.internal.compute.Philox;
import org.spatialsur.internal.covariance.CrossingEffects;
import org.spatialsur.internal.design.Factor;
import org.spatialsur.internal.effects.FixedEffects;
import org.spatialsur.internal.effects.Grouping;
import org.spatialsur.internal.effects.WorkingCells;
import org.spatialsur.internal.model.Problem;
import org.spatialsur.internal.stats.Field;
import org.spatialsur.internal.stats.Vectors;

/**
 * The wild bootstrap's innovations: each observation keeps its own residuals, and so its variance,
 * under a random sign. A unit's equations and periods share one sign, and so does a whole cluster
 * where the covariance has clusters, which keeps any correlation among them.
 *
 * <p>With an outcome's time lag each period has its own sign. That lag's score is made of products
 * of a unit's innovations in different periods, which one sign for all would never change. Such a
 * model needs errors that are uncorrelated over time in any case.
 */
final class FlippedInnovations implements InnovationDraws {
  private final long seed;

  /** The cells that share a sign. */
  private final Grouping groups;

  private final Field residuals;

  FlippedInnovations(Problem problem, FixedEffects effects, Field innovations) {
    seed = problem.settings().seed();
    WorkingCells cells = effects.cells();
    Factor clusters = problem.design().side().clusters();
    Grouping whole = clusters == null ? cells.byUnit() : cells.by(clusters);

    groups = problem.design().isDynamic() ? byPeriodWithin(whole, cells) : whole;

    // Residuals lack the part of the errors that effects across several groups have taken up.
    double inflation = 1 / (1 - CrossingEffects.missedShare(effects, groups));
    double factor = clusters == null ? 1 : groups.groups() / (groups.groups() - 1.0);
    residuals = innovations.map((g, part) -> Vectors.times(Math.sqrt(inflation * factor), part));
  }

  private static Grouping byPeriodWithin(Grouping whole, WorkingCells cells) {
    int[] periods = cells.byPeriod().codes();
    return Grouping.of(
        cells.size(),
        whole.groups() * cells.periods(),
        cell -> whole.codes()[cell] * cells.periods() + periods[cell]);
  }

  @Override
  public Field draws(int first, int width) {
    int[] codes = groups.codes();
    Field draws = Field.of(residuals.parts().size(), width, g -> new double[codes.length * width]);
    for (int r = 0; r < width; r++) {
      double[] signs = Philox.signs(seed, Philox.RESAMPLING_STREAM, first + r, groups.groups(), 1);
      for (int g = 0; g < draws.parts().size(); g++) {
        for (int cell = 0; cell < codes.length; cell++) {
          draws.part(g)[cell * width + r] = signs[codes[cell]] * residuals.part(g)[cell];
        }
      }
    }

    return draws;
  }
}
