package org.spatialsur.internal.effects;

import java.util.Arrays;
import java.util.List;
import org.spatialsur.EstimationException;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.stats.ConjugateGradients;
import org.spatialsur.internal.stats.Field;
import org.spatialsur.internal.stats.Vectors;

/**
 * The matrix D with a column, or <em>level</em>, for each group of some groupings of the same rows.
 * With two groupings or more it lacks full rank.
 */
public final class Dummies {
  private static final double TOLERANCE = 1e-12;

  private final int rows;
  private final List<Grouping> groupings;
  private final int[] firstLevel;
  private final int[] sizes;

  Dummies(int rows, List<Grouping> groupings) {
    this.rows = rows;
    this.groupings = groupings;
    firstLevel = new int[groupings.size() + 1];
    for (int f = 0; f < groupings.size(); f++) {
      firstLevel[f + 1] = firstLevel[f] + groupings.get(f).groups();
    }
    sizes = groupings.stream().flatMapToInt(grouping -> Arrays.stream(grouping.sizes())).toArray();
  }

  public int rows() {
    return rows;
  }

  /** Returns the groupings, whose levels follow one another. */
  public List<Grouping> groupings() {
    return groupings;
  }

  public int levels() {
    return sizes.length;
  }

  /** Returns the number of rows at a level. */
  public int size(int level) {
    return sizes[level];
  }

  /** Returns D times values by level. */
  public Field times(Field byLevel) {
    return byLevel.map(
        (g, part) -> {
          double[] values = new double[rows * byLevel.width()];
          scatter(1, part, values);
          return values;
        });
  }

  /** Returns D' times values by row. */
  public Field sums(Field byRow) {
    return byRow.map(
        (g, part) -> {
          double[] sums = new double[levels() * byRow.width()];
          for (int f = 0; f < groupings.size(); f++) {
            groupings.get(f).gather(part, byRow.width(), sums, firstLevel[f]);
          }
          return sums;
        });
  }

  /** Divides values by level by the levels' sizes. */
  public Field perRow(Field byLevel) {
    return byLevel.map(
        (g, part) -> {
          double[] means = new double[part.length];
          int width = byLevel.width();
          for (int level = 0; level < sizes.length; level++) {
            double share = 1.0 / sizes[level];
            for (int k = level * width; k < (level + 1) * width; k++) {
              means[k] = share * part[k];
            }
          }
          return means;
        });
  }

  /** Returns the least-squares coefficients of values by row; of all such, the smallest. */
  public Field coefficients(Field byRow) {
    return coefficients(byRow, TOLERANCE);
  }

  private Field coefficients(Field byRow, double tolerance) {
    return solve(sums(byRow), Vectors.times(tolerance * tolerance, byRow.dots(byRow)));
  }

  /** Solves {@code D'D·x = sides}, to the goals of {@link ConjugateGradients#solve}. */
  public Field solve(Field sides, double[] goals) {
    return groupings.size() <= 1
        ? perRow(sides)
        : new ConjugateGradients(x -> sums(times(x)), this::perRow)
            .solve(sides, goals)
            .orElseThrow(Dummies::unsettled);
  }

  /** Returns values by level without the part that D sends to zero. */
  public Field identified(Field byLevel) {
    return identified(byLevel, TOLERANCE);
  }

  /** The same with a relative error in the part that is kept; none of the other part comes back. */
  public Field identified(Field byLevel, double tolerance) {
    return groupings.size() <= 1
        ? byLevel
        : coefficients(times(byLevel), Math.max(TOLERANCE, tolerance));
  }

  /** Replaces values by row by their residuals from D, in place: the within transformation. */
  public void removeFrom(double[] values) {
    scatter(-1, coefficients(new Field(values.length / rows, List.of(values))).part(0), values);
  }

  /** Returns the error for effects that iteration cannot tell apart. */
  public static EstimationException unsettled() {
    return new EstimationException(
        "The fixed effects did not converge: too few observations link the factors' levels.\n"
            + "Remove a factor from "
            + Option.ABSORB
            + ", or merge its small levels.");
  }

  private void scatter(double multiple, double[] byLevel, double[] values) {
    for (int f = 0; f < groupings.size(); f++) {
      groupings.get(f).scatter(multiple, byLevel, firstLevel[f], values.length / rows, values);
    }
  }
}
