package org.spatialsur.internal.simulation.generator;

import static org.spatialsur.internal.simulation.generator.SimulationOptions.ABSENT;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.ABSORB;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntToDoubleFunction;
import org.spatialsur.InputException;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.simulation.Draws;
import org.spatialsur.internal.simulation.Draws.Purpose;
import org.spatialsur.internal.simulation.options.GivenOptions;

/**
 * What a seed fixes for all its replications: the cells that are absent, and the groups of the
 * absorbed factors. Unit i in period t is cell {@code i·periods + t}. Threads may share it.
 */
public final class DrawnPanel {
  private record PeriodOfWeights(SparseMatrix weights, int period) {}

  private final int units;
  private final int periods;
  private final int firstPeriod;
  private final BitSet present;
  private final BitSet modelled;
  private final List<int[]> groups;
  private final Map<PeriodOfWeights, SparseMatrix> restricted = new ConcurrentHashMap<>();

  /**
   * Draws it.
   *
   * @param reaches how many periods back each of the model's time lags looks
   */
  DrawnPanel(GivenOptions options, SimulatedDesign design, Set<Integer> reaches, long seed) {
    units = design.units();
    periods = design.periods().size();
    firstPeriod = reaches.stream().max(Integer::compare).orElse(0);
    present = drawPresent(options.get(ABSENT), new Draws(seed, 0, Purpose.GAPS));
    modelled = (BitSet) present.clone();
    for (int reach : reaches) {
      present.stream()
          .filter(cell -> cell % periods < reach || !present.get(cell - reach))
          .forEach(modelled::clear);
    }
    Draws draws = new Draws(seed, 0, Purpose.GROUPS);
    groups = options.get(ABSORB).stream().map(each -> each.draw(units, periods, draws)).toList();
  }

  /** Keeps one cell of each unit, and chooses the absent ones among the others. */
  private BitSet drawPresent(double share, Draws draws) {
    BitSet cells = new BitSet();
    cells.set(0, units * periods);
    int wanted = (int) Math.round(share * units * periods);
    int candidates = units * (periods - 1);
    if (wanted > candidates) {
      throw new InputException(
          "%s is %s, but each unit keeps one of its %s periods. Choose a smaller share."
              .formatted(ABSENT, share, periods));
    }
    for (int unit = 0; wanted > 0; unit++) {
      int kept = draws.nextInt(periods);
      for (int period = 0; period < periods; period++) {
        if (period != kept && draws.nextInt(candidates--) < wanted) {
          cells.clear(unit * periods + period);
          wanted--;
        }
      }
    }
    return cells;
  }

  /** Whether any cell is absent. */
  public boolean hasGaps() {
    return present.cardinality() < units * periods;
  }

  /** Whether there are gaps or time lags, so that periods cannot all be drawn at once. */
  public boolean isBuiltByPeriod() {
    return hasGaps() || firstPeriod > 0;
  }

  /** Returns the first period that follows the model; those before only supply time lags. */
  int firstPeriod() {
    return firstPeriod;
  }

  boolean isPresent(int cell) {
    return present.get(cell);
  }

  /** Whether a cell is present with all its time lags, so that it is in a fit's sample. */
  boolean isModelled(int unit, int period) {
    return modelled.get(unit * periods + period);
  }

  /** Returns the mean of a value over the cells of the sample. */
  double meanOverSample(IntToDoubleFunction ofCell) {
    return modelled.stream().mapToDouble(ofCell).average().orElseThrow();
  }

  /** Returns each factor's group of each cell, from 0. */
  List<int[]> groups() {
    return groups;
  }

  /** Returns W with only the links among a period's sample; other units remain, as islands. */
  SparseMatrix weightsIn(int period, SparseMatrix weights) {
    return hasGaps()
        ? restricted.computeIfAbsent(new PeriodOfWeights(weights, period), this::restrict)
        : weights;
  }

  private SparseMatrix restrict(PeriodOfWeights key) {
    SparseMatrix all = key.weights();
    int[] starts = new int[units + 1];
    int[] columns = new int[all.entries()];
    double[] values = new double[all.entries()];
    int count = 0;
    for (int unit = 0; unit < units; unit++) {
      for (int k = all.rowStarts()[unit]; k < all.rowStarts()[unit + 1]; k++) {
        if (isModelled(unit, key.period()) && isModelled(all.columns()[k], key.period())) {
          columns[count] = all.columns()[k];
          values[count++] = all.values()[k];
        }
      }
      starts[unit + 1] = count;
    }
    if (count == 0) {
      throw new InputException(
          "%s leaves no unit with a neighbour in period %s. Choose a smaller share, or a larger map."
              .formatted(ABSENT, key.period() + 1));
    }
    return new SparseMatrix(starts, Arrays.copyOf(columns, count), Arrays.copyOf(values, count));
  }
}
