package org.spatialsur.internal.simulation.generator;

import static org.spatialsur.internal.simulation.generator.SimulationOptions.ZONES;
import static org.spatialsur.internal.simulation.generator.SimulationOptions.ZONE_CORRELATION;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.spatialsur.internal.message.Refusals;
import org.spatialsur.internal.simulation.Draws;
import org.spatialsur.internal.simulation.options.GivenOptions;

/**
 * Runs of consecutive units, which serve as clusters or as regimes.
 *
 * @param count 1 if there are none
 * @param correlation of the innovations of two units in one zone and period
 */
record Zones(int count, double correlation, int units, int periods) {
  static Zones of(GivenOptions options, SimulatedDesign design) {
    IgnoredOptions.refuse(
        options.get(ZONE_CORRELATION) > 0 && !options.has(ZONES),
        ZONE_CORRELATION,
        "there are no zones",
        "Set " + ZONES);
    int count = options.get(ZONES, 1);
    Refusals.require(
        count <= design.units(), ZONES, count, "at most the " + design.units() + " units");
    return new Zones(count, options.get(ZONE_CORRELATION), design.units(), design.periods().size());
  }

  /** Returns each cell's zone, from 1. */
  double[] column() {
    return IntStream.range(0, units * periods).mapToDouble(cell -> of(cell) + 1).toArray();
  }

  /** Replaces a share of each cell's variance with that of a value for its zone and period. */
  void mix(double[] cells, double[] shared) {
    double own = Math.sqrt(1 - correlation);
    double common = Math.sqrt(correlation);
    Arrays.setAll(cells, cell -> own * cells[cell] + common * shared[place(cell)]);
  }

  /** Adds a standard normal draw for each zone and period. */
  void shift(double[] cells, Draws draws) {
    double[] shifts = DoubleStream.generate(draws::normal).limit((long) count * periods).toArray();
    Arrays.setAll(cells, cell -> cells[cell] + shifts[place(cell)]);
  }

  private int place(int cell) {
    return of(cell) * periods + cell % periods;
  }

  private int of(int cell) {
    return (int) ((long) (cell / periods) * count / units);
  }
}
