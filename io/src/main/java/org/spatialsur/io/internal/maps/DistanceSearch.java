package org.spatialsur.io.internal.maps;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.spatialsur.Weights;
import org.spatialsur.internal.exchange.ParallelWork;
import org.spatialsur.internal.exchange.WeightsBuilder;
import org.spatialsur.internal.geometry.KdTree;
import org.spatialsur.internal.geometry.MetricSpace;
import org.spatialsur.io.Metric;
import org.spatialsur.io.internal.IoOption;
import org.spatialsur.io.internal.units.UnitValues;
import org.spatialsur.io.internal.weights.WeightsLimits;

/** Links points to the nearest ones, or to those within a distance. */
public final class DistanceSearch {
  private static final int PLACES_PER_TASK = 256;

  /** A row with one in this many of all units is found sooner by a scan than by search and sort. */
  private static final int CROWDED = 32;

  /** Lets a band of 0.1 take in the step from 0.7 to 0.8, which rounds to a little more. */
  private static final double BAND_SLACK = 1e-9;

  private final MetricSpace space;
  private final KdTree tree;
  private final UnitValues units;
  private final DistanceDecay decay;
  private final WeightsBuilder builder;
  private final AtomicInteger repeated = new AtomicInteger();

  /** Places the units that have all their values. */
  public DistanceSearch(
      Metric metric, UnitValues units, DistanceDecay decay, WeightsBuilder builder) {
    PointSpace points = PointSpace.of(units, metric, builder);
    space = points.space();
    this.units = units;
    this.decay = decay;
    this.builder = builder;
    tree = new KdTree(points.points(), points.dimensions());
  }

  /** Gives each unit exactly k neighbours; of equally distant ones, the earlier units. */
  public Weights nearest(int k) {
    WeightsLimits.requireOrderedLinks(
        builder.source(), (long) k * tree.size(), () -> "a smaller " + IoOption.KNN);
    int[] starts = IntStream.rangeClosed(0, tree.size()).map(unit -> unit * k).toArray();
    CompressedRows matrix = emptyMatrix(starts);
    AtomicInteger tied = new AtomicInteger();
    forEachPlace(
        () -> {
          // One more than k shows whether the last place was a tie.
          NearestNeighbours nearest = new NearestNeighbours(k + 1);
          NeighbourRow row = new NeighbourRow(0);
          return place -> {
            nearest.clear();
            tree.search(place, nearest);
            if (nearest.squared(k) == nearest.squared(k - 1)) {
              tied.incrementAndGet();
            }
            for (int rank = 0; rank < k; rank++) {
              row.add(nearest.squared(rank), nearest.unit(rank));
            }
            row.moveTo(matrix, tree.unitAt(place));
          };
        });
    if (tied.get() > 0) {
      builder.warn(
          "%s of the units had a tie for the last of their %s neighbours; the earlier row won."
              .formatted(tied, k));
    }
    return finish(matrix);
  }

  /** Links all pairs that are at most a distance apart. */
  public Weights within(double distance) {
    double reach = space.squared(distance * (1 + BAND_SLACK));
    int[] starts = new int[tree.size() + 1];
    AtomicLong links = new AtomicLong();
    forEachPlace(
        () -> {
          NeighbourRow row = new NeighbourRow(reach);
          return place -> {
            int count = row.count(place);
            starts[tree.unitAt(place) + 1] = count;
            WeightsLimits.requireOrderedLinks(
                builder.source(),
                links.addAndGet(count),
                () -> "a smaller " + IoOption.DISTANCE_BAND + ", or " + IoOption.KNN);
          };
        });
    Arrays.parallelPrefix(starts, Integer::sum);
    CompressedRows matrix = emptyMatrix(starts);
    int[] places = new int[tree.size()];
    IntStream.range(0, places.length).forEach(place -> places[tree.unitAt(place)] = place);
    forEachPlace(
        () -> {
          NeighbourRow row = new NeighbourRow(reach);
          return place -> {
            int unit = tree.unitAt(place);
            if (starts[unit + 1] - starts[unit] > places.length / CROWDED) {
              scan(unit, places, reach, matrix);
            } else {
              tree.search(place, row);
              row.moveTo(matrix, unit);
            }
          };
        });
    return finish(matrix);
  }

  /** Fills in a unit's row from its distances to all others. */
  private void scan(int unit, int[] places, double reach, CompressedRows matrix) {
    int k = matrix.rowStarts()[unit];
    boolean shared = false;
    for (int other = 0; other < places.length; other++) {
      double squared = tree.squaredDistance(places[unit], places[other]);
      if (other != unit && squared <= reach) {
        matrix.columns()[k] = other;
        matrix.values()[k++] = decay.weight(space, squared);
        shared |= squared == 0;
      }
    }
    if (shared) {
      repeated.incrementAndGet();
    }
  }

  private static CompressedRows emptyMatrix(int[] starts) {
    int entries = starts[starts.length - 1];
    return new CompressedRows(starts, new int[entries], new double[entries]);
  }

  private Weights finish(CompressedRows matrix) {
    for (int unit = 0; unit < tree.size() && decay.power() != 0; unit++) {
      for (int k = matrix.rowStarts()[unit]; k < matrix.rowStarts()[unit + 1]; k++) {
        decay.check(matrix.values()[k], units, unit, matrix.columns()[k]);
      }
    }
    if (repeated.get() > 0) {
      builder.warn(
          repeated + " units share their point with another; they are neighbours at distance 0.");
    }
    return units.finish(builder, matrix.rowStarts(), matrix.columns(), matrix.values());
  }

  private void forEachPlace(Supplier<IntConsumer> workers) {
    ParallelWork.inBatches(
        tree.size(),
        PLACES_PER_TASK,
        () -> {
          IntConsumer worker = workers.get();
          return (first, end) -> {
            for (int place = first; place < end; place++) {
              worker.accept(place);
            }
          };
        });
  }

  /** The matrix while threads fill in its rows. */
  private record CompressedRows(int[] rowStarts, int[] columns, double[] values) {}

  /** One unit's neighbours within a squared distance, on their way into the matrix. */
  private final class NeighbourRow implements KdTree.Collector {
    private final double reach;
    private long[] unitAndSlot = new long[16];
    private double[] squares = new double[16];
    private int size;

    NeighbourRow(double reach) {
      this.reach = reach;
    }

    @Override
    public boolean wants(double squared, int unit) {
      return squared <= reach;
    }

    @Override
    public void add(double squared, int unit) {
      if (size == squares.length) {
        unitAndSlot = Arrays.copyOf(unitAndSlot, 2 * size);
        squares = Arrays.copyOf(squares, 2 * size);
      }
      unitAndSlot[size] = (long) unit << Integer.SIZE | size;
      squares[size++] = squared;
    }

    int count(int place) {
      if (reach == Double.POSITIVE_INFINITY) {
        return tree.size() - 1;
      }
      tree.search(place, this);
      int count = size;
      size = 0;
      return count;
    }

    void moveTo(CompressedRows matrix, int unit) {
      Arrays.sort(unitAndSlot, 0, size);
      boolean shared = false;
      for (int i = 0; i < size; i++) {
        double squared = squares[(int) unitAndSlot[i]];
        int k = matrix.rowStarts()[unit] + i;
        matrix.columns()[k] = (int) (unitAndSlot[i] >> Integer.SIZE);
        matrix.values()[k] = decay.weight(space, squared);
        shared |= squared == 0;
      }
      if (shared) {
        repeated.incrementAndGet();
      }
      size = 0;
    }
  }
}
