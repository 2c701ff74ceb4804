package org.spatialsur.internal.impacts.dynamic;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.spatialsur.Normalization;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.design.Observations;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Refusals;
import org.spatialsur.internal.spatial.operator.SpatialOperator;
import org.spatialsur.internal.spatial.operator.SystemWeights;
import org.spatialsur.internal.stats.Vectors;

/**
 * The weights under which a system runs on from period to period. A panel with gaps has other
 * weights in each period; those of the period with the most units serve, the latest if several tie.
 */
public final class ReferenceMap {
  private final SystemWeights operators;
  private final Observations observations;
  private final Optional<String> period;

  /** The period's rows in the working order; empty if all rows count. */
  private final int[] rows;

  private final Map<SpatialOperator, SpatialOperator> blocks = new HashMap<>();

  private ReferenceMap(
      SystemWeights operators, Observations observations, Optional<String> period, int[] rows) {
    this.observations = observations;
    this.operators = operators;
    this.period = period;
    this.rows = rows;
  }

  static ReferenceMap of(SystemWeights operators, Observations observations) {
    ReferenceMap whole = new ReferenceMap(operators, observations, Optional.empty(), new int[0]);
    if (observations.isBalanced()) {
      return whole;
    }
    int[] counts = new int[observations.periods().size()];
    IntStream.range(0, observations.size()).forEach(k -> counts[observations.period(k)]++);
    return IntStream.range(0, counts.length)
        .boxed()
        .sorted(Comparator.<Integer>comparingInt(t -> -counts[t]).thenComparingInt(t -> -t))
        .map(t -> ofPeriod(operators, observations, t))
        .filter(ReferenceMap::hasLinks)
        .findFirst()
        .orElse(whole);
  }

  private static ReferenceMap ofPeriod(SystemWeights operators, Observations observations, int t) {
    return new ReferenceMap(
        operators,
        observations,
        Optional.of(observations.periods().get(t)),
        IntStream.range(0, observations.size())
            .filter(k -> observations.period(k) == t)
            .map(k -> operators.position()[k])
            .sorted()
            .toArray());
  }

  private boolean hasLinks() {
    return operators.operators().stream()
        .allMatch(w -> Arrays.stream(rows).anyMatch(i -> w.rowSums()[i] > 0));
  }

  /** Says which weights these are, if there was a choice. */
  public Optional<String> describe() {
    return period.map(name -> "W among the " + rows.length + " units present in " + name);
  }

  int units() {
    return period.isEmpty() ? operators.units() : rows.length;
  }

  /** Returns each unit's weight in a mean over an origin; nothing if all count alike. */
  Optional<double[]> weights(Origin origin) {
    double[] shares = origin.shares(operators);
    if (period.isEmpty()) {
      return Origin.uneven(shares);
    }
    // The regime may not occur in this period, so a unit counts by the share of its own periods.
    double[] inside = new double[observations.units().size()];
    double[] present = new double[inside.length];
    int[] unitOfRow = new int[shares.length];
    for (int k = 0; k < shares.length; k++) {
      unitOfRow[operators.position()[k]] = observations.unit(k);
      inside[observations.unit(k)] += shares[operators.position()[k]];
      present[observations.unit(k)]++;
    }
    double[] own =
        Arrays.stream(rows)
            .map(row -> unitOfRow[row])
            .mapToDouble(unit -> inside[unit] / present[unit])
            .toArray();
    Refusals.refuseIf(
        Vectors.sum(own) == 0,
        "Impacts over time hold the map fixed, at "
            + describe().orElseThrow()
            + ", and one of the regimes has none of those units.",
        "Merge that regime with another, or use " + Option.SPATIAL_REGIMES + ".");
    return Origin.uneven(own);
  }

  SpatialOperator lag(int equation) {
    return block(operators.lag().get(equation));
  }

  SpatialOperator durbin(int equation) {
    return block(operators.durbin().get(equation));
  }

  private synchronized SpatialOperator block(SpatialOperator w) {
    return period.isEmpty() ? w : blocks.computeIfAbsent(w, this::extract);
  }

  private SpatialOperator extract(SpatialOperator w) {
    SparseMatrix all = w.matrix();
    int[] place = new int[all.size()];
    int[] starts = new int[rows.length + 1];
    for (int i = 0; i < rows.length; i++) {
      place[rows[i]] = i;
      starts[i + 1] = starts[i] + all.rowStarts()[rows[i] + 1] - all.rowStarts()[rows[i]];
    }
    int[] columns = new int[starts[rows.length]];
    double[] values = new double[columns.length];
    for (int i = 0; i < rows.length; i++) {
      for (int k = starts[i], from = all.rowStarts()[rows[i]]; k < starts[i + 1]; k++, from++) {
        columns[k] = place[all.columns()[from]];
        values[k] = all.values()[from];
      }
    }
    return SpatialOperator.of(
        new SparseMatrix(starts, columns, values), Normalization.NONE, w.threads(), false);
  }
}
