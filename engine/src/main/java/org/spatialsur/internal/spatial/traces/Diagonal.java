package org.spatialsur.internal.spatial.traces;

import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.spatialsur.internal.compute.Block;
import org.spatialsur.internal.compute.ComputeEngine;
import org.spatialsur.internal.spatial.operator.SpatialOperator;
import org.spatialsur.internal.stats.Vectors;

/**
 * The diagonal of a matrix that is known only by its products with blocks.
 *
 * @param relativeError a cautious root-mean-square error; 0 if each unit had its own probe
 */
public record Diagonal(double[] values, double relativeError) {
  /** Up to this size, a probe for each unit is affordable. */
  public static final int EXACT_UNITS = 5_000;

  private static final int FIRST_COLOURS = 32;
  private static final int MOST_COLOURS = 512;
  private static final double SETTLED = 2e-3;

  /** Returns the diagonal of M, given {@code x → Mx}. */
  public static Diagonal of(
      ComputeEngine engine, SpatialOperator map, UnaryOperator<Block> matrix, long seed) {
    return settle(
        engine,
        map,
        matrix,
        seed,
        (probes, first, image, diagonal) -> {
          int width = image.length / diagonal.length;
          for (int i = 0; i < diagonal.length; i++) {
            int column = probes.colours()[i] - first;
            if (column >= 0 && column < width) {
              diagonal[i] = probes.signs()[i] * image[i * width + column];
            }
          }
        });
  }

  /** Returns the diagonal of MM', given {@code x → Mx}. */
  public static Diagonal ofSquare(
      ComputeEngine engine, SpatialOperator map, UnaryOperator<Block> matrix, long seed) {
    return settle(
        engine,
        map,
        matrix,
        seed,
        (probes, first, image, diagonal) -> {
          int width = image.length / diagonal.length;
          for (int k = 0; k < image.length; k++) {
            diagonal[k / width] += image[k] * image[k];
          }
        });
  }

  /** Enters the image of one block of probes, from probe {@code first} on, into the diagonal. */
  private interface Reading {
    void enter(ColouredProbes probes, int first, double[] image, double[] diagonal);
  }

  private static Diagonal settle(
      ComputeEngine engine,
      SpatialOperator map,
      UnaryOperator<Block> matrix,
      long seed,
      Reading reading) {
    IntFunction<double[]> estimate =
        colours -> probe(engine, ColouredProbes.of(map, colours, seed), matrix, reading);
    if (map.size() <= EXACT_UNITS) {
      return new Diagonal(estimate.apply(map.size()), 0);
    }
    double[] coarser = estimate.apply(FIRST_COLOURS);
    for (int colours = 2 * FIRST_COLOURS; ; colours *= 2) {
      double[] finer = estimate.apply(colours);
      double change =
          Vectors.norm(Vectors.plus(finer, -1, coarser))
              / Math.max(Vectors.norm(finer), Double.MIN_NORMAL);
      if (change <= SETTLED || colours == MOST_COLOURS) {
        return new Diagonal(finer, change);
      }
      coarser = finer;
    }
  }

  private static double[] probe(
      ComputeEngine engine, ColouredProbes probes, UnaryOperator<Block> matrix, Reading reading) {
    double[] diagonal = new double[probes.colours().length];
    for (int first = 0; first < probes.count(); first += probes.blockWidth()) {
      try (Block block = probes.upload(engine, first);
          Block image = matrix.apply(block)) {
        reading.enter(probes, first, engine.download(image), diagonal);
      }
    }
    return diagonal;
  }
}
