package org.spatialsur.internal.spatial.ordering;

import java.util.Arrays;
import java.util.Optional;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.message.Progress;

/**
 * A fill-reducing order of the minimum-degree family. Each step eliminates the group of units that
 * promises the least new fill for each unit, as bounds on the degrees tell it. Hubs come last.
 */
public final class MinimumDegree {
  /** The parent of a step that leaves nothing to a later one. */
  static final int NONE = -1;

  /** Scores of fill are told apart exactly up to here, and by their roots above. */
  private static final int EXACT_SCORES = 256;

  private static final int STEPS_PER_REPORT = 1_024;

  /**
   * The order, in steps whose units have the same later neighbours.
   *
   * @param starts where each step begins in the order, and where the last ends
   * @param parents the later step whose units and border include each step's border
   * @param borders how many later units each step touches; every hub counts as touched
   */
  public record Result(int[] order, int[] starts, int[] parents, int[] borders) {
    /** Returns the entries of a triangular factor. */
    public long factorEntries() {
      long sum = 0;
      for (int s = 0; s < borders.length; s++) {
        long units = (long) starts[s + 1] - starts[s];
        sum += units * (units + 1) / 2 + units * borders[s];
      }
      return sum;
    }

    /** Returns the multiply-adds of a Cholesky factorisation. */
    public double work() {
      double sum = 0;
      for (int s = 0; s < borders.length; s++) {
        sum += eliminationWork(starts[s + 1] - starts[s], borders[s]);
      }
      return sum;
    }
  }

  private final QuotientGraph graph;
  private final int size;
  private final int[] score;
  private final int[] firstOfScore;
  private final int[] next;
  private final int[] previous;
  private int leastScore;

  private MinimumDegree(QuotientGraph graph, int size) {
    this.graph = graph;
    this.size = size;
    score = new int[size];
    firstOfScore = QuotientGraph.filled(size + EXACT_SCORES + 1);
    next = new int[size];
    previous = new int[size];
  }

  /** Orders the pattern of {@code matrix + transposed}. */
  public static Result order(SparseMatrix matrix, SparseMatrix transposed) {
    return orderWithin(matrix, transposed, Double.POSITIVE_INFINITY).orElseThrow();
  }

  /**
   * The same, but gives up once a single clique shows that {@link Result#work} will exceed a limit.
   * Where links reach far, as in a social network, ordering the rest would take quadratic time.
   */
  public static Optional<Result> orderWithin(
      SparseMatrix matrix, SparseMatrix transposed, double mostWork) {
    return new MinimumDegree(new QuotientGraph(matrix, transposed), matrix.size()).run(mostWork);
  }

  /** Returns the multiply-adds that eliminate some units of a dense symmetric matrix. */
  static double eliminationWork(double units, double border) {
    double all = units + border;
    return (all * all * (all + 3) - border * border * (border + 3)) / 6;
  }

  private Optional<Result> run(double mostWork) {
    int[] order = new int[size];
    int ordinary = size;
    for (int unit = 0; unit < size; unit++) {
      if (graph.weight(unit) > 0) {
        enqueue(unit, 0);
      } else {
        ordinary--;
        order[ordinary] = unit;
      }
    }
    int[] starts = new int[size + 1];
    int[] pivots = new int[size];
    int steps = 0;
    try (Progress.Steps progress = Progress.count("Ordering the units", ordinary)) {
      for (; starts[steps] < ordinary; steps++) {
        pivots[steps] = eliminateBest(ordinary - starts[steps]);
        if (eliminationWork(graph.degree(pivots[steps]), 0) > mostWork) {
          return Optional.empty();
        }
        starts[steps + 1] = graph.copyGroup(pivots[steps], order, starts[steps]);
        if ((steps + 1) % STEPS_PER_REPORT == 0) {
          progress.advance(starts[steps + 1] - starts[steps + 1 - STEPS_PER_REPORT]);
        }
      }
    }
    return Optional.of(result(order, starts, Arrays.copyOf(pivots, steps)));
  }

  private int eliminateBest(int remaining) {
    while (firstOfScore[leastScore] == NONE) {
      leastScore++;
    }
    int pivot = firstOfScore[leastScore];
    dequeue(pivot);
    for (int unit : graph.eliminate(pivot, remaining)) {
      dequeue(unit);
      if (graph.weight(unit) > 0) {
        enqueue(unit, graph.degree(pivot) - graph.weight(unit));
      }
    }
    return pivot;
  }

  /** Adds the hubs as one last step, above all the others. */
  private Result result(int[] order, int[] starts, int[] pivots) {
    int hubs = size - starts[pivots.length];
    int steps = pivots.length + (hubs > 0 ? 1 : 0);
    starts[steps] = size;
    int[] parents = QuotientGraph.filled(steps);
    int[] borders = new int[steps];
    int[] stepOf = new int[size];
    for (int s = pivots.length - 1; s >= 0; s--) {
      stepOf[pivots[s]] = s;
      int absorber = graph.absorber(pivots[s]);
      parents[s] = absorber != NONE ? stepOf[absorber] : hubs > 0 ? pivots.length : NONE;
      borders[s] = graph.degree(pivots[s]) + hubs;
    }
    return new Result(order, Arrays.copyOf(starts, steps + 1), parents, borders);
  }

  /** Queues a group; {@code linked} of its neighbours are known to be linked to each other. */
  private void enqueue(int unit, int linked) {
    double degree = graph.degree(unit);
    double fill = Math.max(0, degree * (degree - 1) - linked * (linked - 1.0)) / 2;
    double each = fill / graph.weight(unit);
    int key = (int) (each <= EXACT_SCORES ? each : EXACT_SCORES + Math.sqrt(each - EXACT_SCORES));
    score[unit] = key;
    previous[unit] = NONE;
    next[unit] = firstOfScore[key];
    if (next[unit] != NONE) {
      previous[next[unit]] = unit;
    }
    firstOfScore[key] = unit;
    leastScore = Math.min(leastScore, key);
  }

  private void dequeue(int unit) {
    if (previous[unit] == NONE) {
      firstOfScore[score[unit]] = next[unit];
    } else {
      next[previous[unit]] = next[unit];
    }
    if (next[unit] != NONE) {
      previous[next[unit]] = previous[unit];
    }
  }
}
