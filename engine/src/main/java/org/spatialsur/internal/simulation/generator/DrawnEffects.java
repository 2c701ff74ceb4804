package org.spatialsur.internal.simulation.generator;

import static org.spatialsur.internal.simulation.generator.SimulationOptions.EFFECTS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import org.spatialsur.Effects;
import org.spatialsur.internal.design.Regressor;
import org.spatialsur.internal.simulation.Draws;
import org.spatialsur.internal.simulation.Draws.Purpose;

/**
 * The effects of one data set. Random ones pass through the error process. A fixed one shifts the
 * mean, by a normal draw plus its group's average of the first regressor, so that a fit which
 * ignores it is biased.
 */
final class DrawnEffects {
  /**
   * The effects of one grouping of the cells.
   *
   * @param values for each equation and group
   * @param shifts what the first regressor gains, likewise; empty for units
   */
  private record Grouping(IntUnaryOperator groupOf, double[][] values, double[][] shifts) {}

  private final List<Grouping> groupings = new ArrayList<>();
  private final boolean random;

  DrawnEffects(DataGeneratingProcess process, DrawnPanel panel, Function<Purpose, Draws> draws) {
    Effects effects = process.options().get(EFFECTS);
    random = effects == Effects.RANDOM;
    if (process.truth().effects().isEmpty()) {
      return;
    }
    CrossEquationCovariance root = process.truth().effects().get();
    int periods = process.design().periods().size();
    if (effects != Effects.POOLED && effects != Effects.PERIOD) {
      Draws ofUnits = draws.apply(Purpose.EFFECTS);
      double[][] values = root.draw(process.design().units(), g -> ofUnits::normal);
      groupings.add(new Grouping(cell -> cell / periods, values, new double[0][]));
    }
    if (effects == Effects.PERIOD || effects == Effects.TWO_WAY) {
      add(cell -> cell % periods, periods, root, draws.apply(Purpose.PERIOD_EFFECTS));
    }
    Draws ofGroups = draws.apply(Purpose.GROUP_EFFECTS);
    for (int[] groups : panel.groups()) {
      add(cell -> groups[cell], Arrays.stream(groups).max().orElseThrow() + 1, root, ofGroups);
    }
  }

  private void add(IntUnaryOperator groupOf, int count, CrossEquationCovariance root, Draws draws) {
    double[][] values = root.draw(count, g -> draws::normal);
    double[][] shifts = new double[values.length][count];
    for (double[] own : shifts) {
      Arrays.setAll(own, group -> draws.normal());
    }
    groupings.add(new Grouping(groupOf, values, shifts));
  }

  /**
   * Moves an equation's first regressor in each period and group. Without that, its averages over
   * large groups would hardly differ, and nor would the effects follow them.
   */
  void shift(int g, double[] regressor) {
    for (Grouping grouping : groupings) {
      for (int cell = 0; grouping.shifts().length > 0 && cell < regressor.length; cell++) {
        regressor[cell] += grouping.shifts()[g][grouping.groupOf().applyAsInt(cell)];
      }
    }
  }

  /** Adds an equation's effects to its mean, or to its innovations if they are random. */
  void addTo(int g, List<Regressor> regressors, double[] mean, double[] innovations) {
    double[] target = random ? innovations : mean;
    for (Grouping grouping : groupings) {
      double[] effects = grouping.values()[g].clone();
      if (!random && !regressors.isEmpty()) {
        addGroupMeans(effects, grouping.groupOf(), regressors.get(0).variable().values());
      }
      for (int cell = 0; cell < target.length; cell++) {
        target[cell] += effects[grouping.groupOf().applyAsInt(cell)];
      }
    }
  }

  private static void addGroupMeans(double[] effects, IntUnaryOperator groupOf, double[] values) {
    int[] sizes = new int[effects.length];
    for (int cell = 0; cell < values.length; cell++) {
      sizes[groupOf.applyAsInt(cell)]++;
    }
    for (int cell = 0; cell < values.length; cell++) {
      int group = groupOf.applyAsInt(cell);
      effects[group] += values[cell] / sizes[group];
    }
  }
}
