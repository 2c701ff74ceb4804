package org.spatialsur.internal.design;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Which unit and period each observation belongs to. Observation k is element k of every {@link
 * Variable}. A balanced panel has unit i in period t at {@code i·periods + t}. One with gaps lists
 * the units present in the first period, then those in the second, and so on.
 */
public final class Observations {
  /** Stands for a unit and period that the sample lacks. */
  public static final int ABSENT = -1;

  private final List<String> units;
  private final List<String> periods;

  /** Each observation's {@code unit·periods + period}; null if the panel is balanced. */
  private final int @Nullable [] cells;

  /** The inverse of {@link #cells}. */
  private final int[] observationOfCell;

  private Observations(List<String> units, List<String> periods, int @Nullable [] cells) {
    this.units = units;
    this.periods = periods;
    this.cells = cells;
    observationOfCell = new int[cells == null ? 0 : units.size() * periods.size()];
    Arrays.fill(observationOfCell, ABSENT);
    for (int k = 0; cells != null && k < cells.length; k++) {
      observationOfCell[cells[k]] = k;
    }
  }

  /** Returns those of a cross-section, whose one period has an empty name, or a balanced panel. */
  public static Observations balanced(List<String> units, List<String> periods) {
    return new Observations(units, periods, null);
  }

  /**
   * Returns those of a panel, in which every unit and every period occurs.
   *
   * @param present has bit {@code unit·periods + period} set for each observation
   */
  public static Observations of(List<String> units, List<String> periods, BitSet present) {
    return present.cardinality() == units.size() * periods.size()
        ? balanced(units, periods)
        : byPeriod(units, periods, present);
  }

  /** Lists them as a panel with gaps, even if it has none: each period can then have its own W. */
  public static Observations byPeriod(List<String> units, List<String> periods, BitSet present) {
    int[] cells = new int[present.cardinality()];
    int count = 0;
    for (int period = 0; period < periods.size(); period++) {
      for (int unit = 0; unit < units.size(); unit++) {
        if (present.get(unit * periods.size() + period)) {
          cells[count++] = unit * periods.size() + period;
        }
      }
    }
    return new Observations(units, periods, cells);
  }

  /** Returns the units' ids, each once. */
  public List<String> units() {
    return units;
  }

  /** Returns the periods' names in their real order, without any that only supply time lags. */
  public List<String> periods() {
    return periods;
  }

  /** Tells whether they are listed unit by unit, with no gaps and one W for all periods. */
  public boolean isBalanced() {
    return cells == null;
  }

  public int size() {
    return cells == null ? units.size() * periods.size() : cells.length;
  }

  /** Returns the number of unit-periods without an observation. */
  public int absent() {
    return units.size() * periods.size() - size();
  }

  /** Returns an observation's name in messages, such as "Ohio in 1990". */
  public String name(int observation) {
    String period = periods.get(period(observation));
    return units.get(unit(observation)) + (period.isEmpty() ? "" : " in " + period);
  }

  public int unit(int observation) {
    return cell(observation) / periods.size();
  }

  public int period(int observation) {
    return cell(observation) % periods.size();
  }

  /** Returns the observation of a unit in a period, which may lie outside the sample. */
  public int find(int unit, int period) {
    if (period < 0 || period >= periods.size()) {
      return ABSENT;
    }
    int cell = unit * periods.size() + period;
    return cells == null ? cell : observationOfCell[cell];
  }

  /** Returns a unit's last observation. */
  public int last(int unit) {
    int period = periods.size() - 1;
    while (find(unit, period) == ABSENT) {
      period--;
    }
    return find(unit, period);
  }

  /** Returns the first observation whose value is not that of its unit's last one. */
  public OptionalInt firstChange(IntToDoubleFunction value) {
    double[] last = new double[units.size()];
    IntStream.range(0, size()).forEach(k -> last[unit(k)] = value.applyAsDouble(k));
    return IntStream.range(0, size())
        .filter(k -> value.applyAsDouble(k) != last[unit(k)])
        .findFirst();
  }

  /** Returns the number of units that are absent between two of their observations. */
  public int returningUnits() {
    int[] spells = new int[units.size()];
    for (int k = 0; k < size(); k++) {
      spells[unit(k)] += find(unit(k), period(k) - 1) == ABSENT ? 1 : 0;
    }
    return (int) Arrays.stream(spells).filter(count -> count > 1).count();
  }

  private int cell(int observation) {
    return cells == null ? observation : cells[observation];
  }

  /** Tells whether all observations of a period have one value. */
  boolean dependsOnPeriod(IntToDoubleFunction value) {
    double[] ofPeriod = new double[periods().size()];
    Arrays.fill(ofPeriod, Double.NaN);
    for (int k = 0; k < size(); k++) {
      double own = value.applyAsDouble(k);
      if (Double.isNaN(ofPeriod[period(k)])) {
        ofPeriod[period(k)] = own;
      } else if (ofPeriod[period(k)] != own) {
        return false;
      }
    }
    return true;
  }
}
