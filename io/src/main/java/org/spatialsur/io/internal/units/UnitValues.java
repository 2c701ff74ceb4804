package org.spatialsur.io.internal.units;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spatialsur.Weights;
import org.spatialsur.internal.exchange.WeightsBuilder;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Refusals;
import org.spatialsur.io.internal.maps.UnitLabels;

/**
 * The values that weights are built from, one of each variable for each unit.
 *
 * @param columns the table's columns that they come from; empty for a map's or a caller's points
 * @param values by variable and then by unit; never changed
 * @param missing the units that lack a value; never changed
 * @param problem names what is missing; empty if nothing is
 */
public record UnitValues(
    String source,
    List<String> columns,
    UnitLabels labels,
    double[][] values,
    BitSet missing,
    String problem,
    List<String> notes,
    List<String> warnings) {

  /** Refuses missing values unless their units may be dropped; the remedy is the other way out. */
  public UnitValues requireComplete(boolean dropMissing, String remedy) {
    if (problem.isEmpty()) {
      return this;
    }
    Refusals.refuseIf(
        labels.ids().size() - missing.cardinality() < 2,
        problem + " That leaves no two units to link.",
        remedy + ".");
    Refusals.refuseIf(
        !dropMissing,
        problem,
        "%s, or pass %s to build W without these units.".formatted(remedy, Option.DROP_MISSING));
    return this;
  }

  /** Returns the number of units that have all values. Only they count below. */
  public int units() {
    return labels.ids().size() - missing.cardinality();
  }

  /** Returns the values by variable and then by unit. */
  public double[][] known() {
    return missing.isEmpty()
        ? values
        : Stream.of(values)
            .map(all -> complete().mapToDouble(unit -> all[unit]).toArray())
            .toArray(double[][]::new);
  }

  /** Returns a unit's id, for a message. */
  public String id(int unit) {
    return labels.ids().get(complete().skip(unit).findFirst().orElseThrow());
  }

  /** Starts weights, which say what was left out. */
  public WeightsBuilder startWeights() {
    return describeTo(labels.startWeights(source));
  }

  /** The same with a builder that a map has started. */
  public WeightsBuilder describeTo(WeightsBuilder builder) {
    builder.nameColumns(columns);
    builder.omit(missing);
    builder.addRemarks(notes, warnings);
    if (!problem.isEmpty()) {
      builder.addRemarks(List.of(), List.of("Left out by " + Option.DROP_MISSING + ": " + problem));
    }
    return builder;
  }

  /** Ends them with compressed rows. */
  public Weights finish(WeightsBuilder builder, int[] starts, int[] neighbours, double[] weights) {
    return builder.fromRows(labels.ids(), labels.fromColumn(), starts, neighbours, weights);
  }

  /** Ends them without links, for a product that asks a rule for the weights. */
  public Weights withoutLinks(WeightsBuilder builder) {
    return finish(builder, new int[units() + 1], new int[0], new double[0]);
  }

  /** Names the columns, as in "columns a, b and c". */
  public String columnsInWords() {
    int last = columns.size() - 1;
    return last == 0
        ? "column " + columns.get(0)
        : "columns " + String.join(", ", columns.subList(0, last)) + " and " + columns.get(last);
  }

  private IntStream complete() {
    return IntStream.range(0, labels.ids().size()).filter(unit -> !missing.get(unit));
  }
}
