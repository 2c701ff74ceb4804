package org.spatialsur.internal.impacts;

import java.util.Arrays;
import org.spatialsur.internal.compute.Philox;
import org.spatialsur.internal.effects.FixedEffects;
import org.spatialsur.internal.model.Problem;
import org.spatialsur.internal.stats.Field;

/**
 * Draws innovations from a fit's residuals, in all equations together.
 *
 * <p>In a static, balanced panel a drawn unit brings all its periods, which keeps their
 * correlations and any random effect. Otherwise observations are drawn one by one: units with gaps
 * cannot stand for each other, nor can those that absorbed factors group differently. And whole
 * units keep the sample's chance correlation between periods, which would move a dynamic model's
 * refits off the estimate.
 */
final class ResampledInnovations implements InnovationDraws {
  private final long seed;

  /** The number of cells that are drawn together, which lie side by side. */
  private final int together;

  private final int donors;
  private final Field residuals;

  ResampledInnovations(Problem problem, FixedEffects effects, Field innovations) {
    seed = problem.settings().seed();
    int cells = effects.cells().size();
    boolean byUnit =
        !problem.design().isDynamic()
            && problem.design().absorbed().isEmpty()
            && effects.cells().isBalanced();
    together = byUnit ? problem.periods() : 1;
    donors = cells / together;
    // Whole units keep the shape that unit effects gave them, so only period effects cost them.
    int taken = byUnit ? (effects.hasPeriods() ? together : 0) : effects.rank().value();
    double scale = Math.sqrt((double) cells / (cells - taken));
    residuals = innovations.map((g, part) -> centred(part, scale));
  }

  private double[] centred(double[] field, double scale) {
    double[] means = new double[together];
    for (int k = 0; k < field.length; k++) {
      means[k % together] += field[k] / donors;
    }
    double[] centred = new double[field.length];
    Arrays.setAll(centred, k -> scale * (field[k] - means[k % together]));
    return centred;
  }

  @Override
  public Field draws(int first, int width) {
    Field draws =
        Field.of(residuals.parts().size(), width, g -> new double[donors * together * width]);
    int[] words = new int[4];
    for (int r = 0; r < width; r++) {
      for (int i = 0; i < donors; i++) {
        if (i % 4 == 0) {
          Philox.generate(seed, Philox.RESAMPLING_STREAM, first + r, i / 4, words);
        }
        int donor = (int) (Philox.uniform(words[i % 4]) * donors);
        for (int g = 0; g < draws.parts().size(); g++) {
          for (int t = 0; t < together; t++) {
            draws.part(g)[(i * together + t) * width + r] = residuals.part(g)[donor * together + t];
          }
        }
      }
    }
    return draws;
  }
}
