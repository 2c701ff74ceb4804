package org.spatialsur.io;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.spatialsur.InputException;
import org.spatialsur.Weights;
import org.spatialsur.internal.exchange.UniformPoints;
import org.spatialsur.internal.exchange.WeightsBuilder;
import org.spatialsur.internal.exchange.WeightsView;
import org.spatialsur.io.internal.simulation.LayoutName;

/** Artificial maps for simulations. Their units have the ids 1 to N, and their links weight 1. */
public final class Layouts {
  private static final long MOST_LINKS = Integer.MAX_VALUE - 8;

  private Layouts() {}

  /**
   * Builds {@code rook:ROWSxCOLUMNS}, {@code queen:ROWSxCOLUMNS}, {@code ring:UNITS:K} or {@code
   * points:UNITS:K}.
   *
   * @param seed places random points
   */
  public static Weights parse(String layout, long seed) {
    LayoutName name = LayoutName.parse(layout);
    int first = name.first();
    int second = name.second();
    return switch (name.kind()) {
      case "rook" -> rook(first, second);
      case "queen" -> queen(first, second);
      case "ring" -> ring(first, second);
      default -> points(first, second, seed);
    };
  }

  /** Returns a lattice, numbered row by row, whose cells are neighbours if they share a side. */
  public static Weights rook(int rows, int columns) {
    return lattice("rook:" + rows + "x" + columns, rows, columns, false);
  }

  /** Returns a lattice whose cells are neighbours if they share a side or a corner. */
  public static Weights queen(int rows, int columns) {
    return lattice("queen:" + rows + "x" + columns, rows, columns, true);
  }

  /** Returns a circle on which each unit has the k ahead and the k behind as neighbours. */
  public static Weights ring(int units, int k) {
    String name = "ring:" + units + ":" + k;
    require(k >= 1 && 2L * k < units, name, "K must be at least 1 and less than half the units");
    requireRoom(name, units, 2 * k);
    int[] columns = new int[units * 2 * k];
    for (int unit = 0; unit < units; unit++) {
      int start = unit * 2 * k;
      for (int step = 1; step <= k; step++) {
        columns[start + 2 * step - 2] = (unit + step) % units;
        columns[start + 2 * step - 1] = Math.floorMod(unit - step, units);
      }
      Arrays.sort(columns, start, start + 2 * k);
    }
    return binary(
        name, IntStream.rangeClosed(0, units).map(unit -> unit * 2 * k).toArray(), columns);
  }

  /** Returns uniform random points in a square, each with its k nearest as neighbours. */
  public static Weights points(int units, int k, long seed) {
    String name = "points:" + units + ":" + k;
    require(k >= 1 && k < units, name, "K must be at least 1 and less than the units");
    requireRoom(name, units, k);
    UniformPoints points = UniformPoints.draw(units, seed);
    WeightsView nearest = WeightsView.of(Points.of(name, points.x(), points.y()).nearest(k));
    return binary(
        name,
        IntStream.rangeClosed(0, units).map(nearest::firstLink).toArray(),
        IntStream.range(0, nearest.links()).map(nearest::neighbour).toArray());
  }

  private static Weights lattice(String name, int rows, int columns, boolean corners) {
    long units = (long) rows * columns;
    require(rows >= 1 && units >= 2, name, "a lattice needs at least two cells");
    requireRoom(name, units, 8);
    int[] starts = new int[(int) units + 1];
    int[] neighbours = new int[(int) units * (corners ? 8 : 4)];
    int links = 0;
    for (int unit = 0; unit < units; unit++) {
      int row = unit / columns;
      int column = unit % columns;
      for (int r = Math.max(0, row - 1); r <= Math.min(rows - 1, row + 1); r++) {
        for (int c = Math.max(0, column - 1); c <= Math.min(columns - 1, column + 1); c++) {
          int steps = Math.abs(r - row) + Math.abs(c - column);
          if (steps == 1 || (corners && steps == 2)) {
            neighbours[links++] = r * columns + c;
          }
        }
      }
      starts[unit + 1] = links;
    }
    return binary(name, starts, Arrays.copyOf(neighbours, links));
  }

  private static Weights binary(String name, int[] starts, int[] columns) {
    double[] ones = new double[columns.length];
    Arrays.fill(ones, 1);
    List<String> ids = WeightsBuilder.numberedIds(1, starts.length - 1);
    return new WeightsBuilder(name).fromRows(ids, true, starts, columns, ones);
  }

  private static void requireRoom(String name, long units, int neighbours) {
    require(units <= MOST_LINKS / neighbours, name, "there are more links than a matrix holds");
  }

  private static void require(boolean kept, String name, String rule) {
    if (!kept) {
      throw new InputException("In layout " + name + ", " + rule + ".");
    }
  }
}
