package org.spatialsur.internal.cpu;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.spatialsur.internal.compute.Block;
import org.spatialsur.internal.compute.Recurrence;

/**
 * Runs a solver's iteration on eight right-hand sides at a time, and on the last few together. Each
 * such tile goes through all its steps while it is in the cache, and only tiles need scratch.
 */
final class Solve {
  private static final int WIDE = RowLoops.WIDE;

  private final CpuMatrix w;
  private final List<Recurrence.Step> steps;
  private final double[] given;
  private final int width;
  private final Recycler.Scratch scratch;

  Solve(CpuMatrix w, Block rightHandSide, Recurrence iteration, Recycler.Scratch scratch) {
    this.scratch = scratch;
    this.w = w;
    this.steps = iteration.steps();
    this.given = CpuBlock.valuesOf(rightHandSide);
    this.width = rightHandSide.periods() * rightHandSide.columns();
  }

  void run(double[] solution, Workers workers) {
    if (steps.size() == 1) {
      Streams.scale(steps.get(0).source(), given, solution, 0, given.length);
      return;
    }
    if (width <= RowLoops.NARROW || width == WIDE) {
      new Tile(w.stepper(width, steps.size(), workers), width, workers).iterate(given, solution);
      return;
    }
    int few = width % WIDE <= RowLoops.NARROW ? width % WIDE : 0;
    runTiles(WIDE, 0, width - few, solution, workers);
    if (few > 0) {
      runTiles(few, width - few, width, solution, workers);
    }
  }

  private void runTiles(int lanes, int first, int end, double[] solution, Workers workers) {
    int tiles = Workers.pieces(end - first, lanes);
    Function<BlockStep, Workers.Rows> stepper =
        w.stepper(lanes, (long) tiles * steps.size(), workers);
    workers.forRecurrences(
        tiles,
        w.size(),
        w.work((long) (end - first) * steps.size()),
        inner -> {
          Tile tile = new Tile(stepper, lanes, inner);
          double[] source = scratch.take(w.size(), lanes);
          double[] result = scratch.take(w.size(), lanes);
          if ((end - first) % lanes != 0) {
            // Lanes that pad the last tile are computed too, so they must hold ordinary numbers.
            Arrays.fill(source, 0);
          }
          return number -> {
            int offset = first + number * lanes;
            int count = Math.min(lanes, end - offset);
            copy(count, given, offset, width, source, 0, lanes, inner);
            tile.iterate(source, result);
            copy(count, result, 0, lanes, solution, offset, width, inner);
          };
        });
  }

  private void copy(
      int count,
      double[] source,
      int sourceOffset,
      int sourceWidth,
      double[] target,
      int targetOffset,
      int targetWidth,
      Workers workers) {
    workers.forChunks(
        w.size(),
        (long) w.size() * count,
        (from, to) -> {
          for (int row = from; row < to; row++) {
            int at = row * sourceWidth + sourceOffset;
            System.arraycopy(source, at, target, row * targetWidth + targetOffset, count);
          }
        });
  }

  /** The recurrence on vectors that fill their arrays. */
  private final class Tile {
    private final Function<BlockStep, Workers.Rows> stepper;
    private final int lanes;
    private final Workers workers;
    private final double[] spare;

    Tile(Function<BlockStep, Workers.Rows> stepper, int lanes, Workers workers) {
      this.stepper = stepper;
      this.lanes = lanes;
      this.workers = workers;
      spare = scratch.take(w.size(), lanes);
    }

    void iterate(double[] source, double[] result) {
      Sweeps.run(
          w,
          lanes,
          steps.size() - 1,
          pass -> stepper.apply(step(pass + 1, source, result)),
          pass -> {},
          workers);
    }

    /**
     * Returns the step from v[k] to v[k+1]. Two arrays take turns, so that the last step writes the
     * result. v[1] is a multiple of the source and v[0] is zero, so neither is ever written.
     */
    private BlockStep step(int k, double[] source, double[] result) {
      boolean toResult = (steps.size() - k) % 2 == 1;
      double[] x = toResult ? spare : result;
      double[] y = toResult ? result : spare;
      Recurrence.Step step = steps.get(k);
      if (k > 2) {
        return new BlockStep(step, lanes, x, y, source, y);
      }
      double first = steps.get(0).source();
      Recurrence.Step scaled =
          k == 1
              ? new Recurrence.Step(
                  first * step.product(), first * step.current(), 0, step.source())
              : new Recurrence.Step(
                  step.product(), step.current(), first * step.previous(), step.source());
      return new BlockStep(scaled, lanes, k == 1 ? source : x, source, source, y);
    }
  }
}
