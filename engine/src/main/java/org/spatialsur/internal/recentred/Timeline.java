package org.spatialsur.internal.recentred;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.spatialsur.internal.Lazy;
import org.spatialsur.internal.design.Observations;
import org.spatialsur.internal.effects.Grouping;
import org.spatialsur.internal.effects.WorkingCells;
import org.spatialsur.internal.spatial.operator.SpatialOperator;

/** A panel's cells period by period, with each period's weights and the shift in time. */
public final class Timeline {
  private final WorkingCells cells;
  private final Lazy<int[][]> members;
  private final Map<Integer, int[]> earlier = new HashMap<>();

  public Timeline(WorkingCells cells) {
    this.cells = cells;
    members = new Lazy<>(() -> inOrder(cells.byPeriod()));
  }

  private static int[][] inOrder(Grouping periods) {
    int[][] members = periods.members();
    return IntStream.range(0, members.length)
        .boxed()
        .sorted(Comparator.comparingInt(group -> periods.labels()[group]))
        .map(group -> members[group])
        .toArray(int[][]::new);
  }

  int cells() {
    return cells.size();
  }

  int periods() {
    return members.get().length;
  }

  /** Returns a period's cells, in the order of the rows of its weights. */
  int[] cells(int period) {
    return members.get()[period];
  }

  /** Returns a period's part of W; nothing if it has no links. */
  Optional<SpatialOperator> weights(SpatialOperator w, int period) {
    return cells.isBalanced() ? Optional.of(w) : w.block(cells(period));
  }

  /** Returns the values of a period's cells, or of the same units some periods earlier. */
  double[] read(double[] values, int period, int back) {
    int width = values.length / cells();
    int[] own = cells(period);
    int[] sources = earlier(back);
    double[] part = new double[own.length * width];
    for (int i = 0; i < own.length; i++) {
      int source = sources[own[i]];
      double rescaling = cells.rescaling(source, own[i]);
      for (int j = 0; source != Observations.ABSENT && j < width; j++) {
        part[i * width + j] = rescaling * values[source * width + j];
      }
    }
    return part;
  }

  /** The transpose of {@link #read}: adds a multiple of a period's part to the values. */
  void add(double[] values, int period, int back, double multiple, double[] part) {
    int width = values.length / cells();
    int[] own = cells(period);
    int[] targets = earlier(back);
    for (int i = 0; i < own.length; i++) {
      int target = targets[own[i]];
      double factor = multiple * cells.rescaling(target, own[i]);
      for (int j = 0; target != Observations.ABSENT && j < width; j++) {
        values[target * width + j] += factor * part[i * width + j];
      }
    }
  }

  /** Returns the values some periods earlier, zero before the sample; or the transpose of that. */
  double[] shift(double[] values, int back, boolean transposed) {
    if (back == 0) {
      return values;
    }
    double[] shifted = new double[values.length];
    for (int t = 0; t < periods(); t++) {
      add(shifted, t, transposed ? back : 0, 1, read(values, t, transposed ? 0 : back));
    }
    return shifted;
  }

  private int[] earlier(int back) {
    return earlier.computeIfAbsent(back, cells::earlier);
  }
}
