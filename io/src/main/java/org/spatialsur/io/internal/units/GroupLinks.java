package org.spatialsur.io.internal.units;

import java.util.Arrays;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import org.spatialsur.Weights;
import org.spatialsur.internal.exchange.WeightsBuilder;
import org.spatialsur.internal.message.Listing;
import org.spatialsur.internal.message.Refusals;
import org.spatialsur.io.internal.weights.WeightsLimits;

/** Links the units that agree in all of their values. */
public final class GroupLinks {
  private final UnitValues units;
  private final int[] groups;
  private final int[] sizes;

  /** Takes values that are the numbers of levels. */
  public GroupLinks(UnitValues units) {
    this.units = units;
    groups = new int[units.units()];
    for (double[] levels : units.known()) {
      Map<Long, Integer> parts = new HashMap<>();
      for (int unit = 0; unit < groups.length; unit++) {
        long key = ((long) groups[unit] << Integer.SIZE) | (long) levels[unit];
        parts.putIfAbsent(key, parts.size());
        groups[unit] = Objects.requireNonNull(parts.get(key));
      }
    }
    sizes = new int[Arrays.stream(groups).max().orElse(-1) + 1];
    Arrays.stream(groups).forEach(group -> sizes[group]++);
    Refusals.refuseIf(
        sizes.length == groups.length,
        "No two units of %s agree in %s, so none has a neighbour."
            .formatted(units.source(), units.columnsInWords()),
        "Name a column that several units share, such as their state.");
  }

  /** Returns the weight of a pair. */
  public double weight(int from, int to) {
    return groups[from] == groups[to] ? 1 : 0;
  }

  /** Returns the units alone, for a product that asks for {@link #weight}. */
  public Weights withoutLinks() {
    return units.withoutLinks(start());
  }

  /** Returns all the links. */
  public Weights all() {
    WeightsLimits.requireLinks(
        units.source(),
        Arrays.stream(sizes).mapToLong(size -> size * (size - 1L)).sum(),
        () ->
            "smaller groups than one of %s units, or their elementwise product with a W of fewer links"
                .formatted(Arrays.stream(sizes).max().orElse(0)));
    int[][] members = members();
    int[] starts = new int[groups.length + 1];
    for (int unit = 0; unit < groups.length; unit++) {
      starts[unit + 1] = starts[unit] + sizes[groups[unit]] - 1;
    }
    int[] neighbours = new int[starts[groups.length]];
    for (int unit = 0, k = 0; unit < groups.length; unit++) {
      for (int other : members[groups[unit]]) {
        if (other != unit) {
          neighbours[k++] = other;
        }
      }
    }
    double[] ones = new double[neighbours.length];
    Arrays.fill(ones, 1);
    return units.finish(start(), starts, neighbours, ones);
  }

  private int[][] members() {
    int[][] members = new int[sizes.length][];
    Arrays.setAll(members, group -> new int[sizes[group]]);
    int[] filled = new int[sizes.length];
    for (int unit = 0; unit < groups.length; unit++) {
      members[groups[unit]][filled[groups[unit]]++] = unit;
    }
    return members;
  }

  private WeightsBuilder start() {
    WeightsBuilder builder = units.startWeights();
    IntSummaryStatistics range = Arrays.stream(sizes).summaryStatistics();
    long alone = Arrays.stream(sizes).filter(size -> size == 1).count();
    builder.note(
        "A unit's neighbours are all others that agree with it in %s, with weight 1: %s of %s%s units.%s"
            .formatted(
                units.columnsInWords(),
                Listing.counted(sizes.length, "group", "groups"),
                range.getMin() == range.getMax() ? "" : range.getMin() + " to ",
                range.getMax(),
                alone == 0
                    ? ""
                    : " "
                        + Listing.counted(
                            alone,
                            "unit is alone in its group, and so an island.",
                            "units are alone in their groups, and so islands.")));
    return builder;
  }
}
