package org.spatialsur.validation.dense;

import java.util.Random;
import org.ejml.simple.SimpleMatrix;
import org.spatialsur.Normalization;
import org.spatialsur.Weights;
import org.spatialsur.internal.compute.ComputeEngine;
import org.spatialsur.internal.cpu.CpuEngineProvider;
import org.spatialsur.internal.data.WeightsData;
import org.spatialsur.internal.spatial.operator.SpatialOperator;
import org.spatialsur.internal.spatial.ordering.SparseMatrices;

/** Seeded dense weights whose spectra take different paths through the engine. */
enum DenseMap {
  /** Inverse distance: few large eigenvalues. */
  INVERSE,
  /** Its square: many large eigenvalues. */
  SQUARE,
  /** A binary band that links about half of all pairs. */
  BAND,
  /** Trade flows, which are not similar to a symmetric matrix, and a unit that buys nothing. */
  FLOWS,
  /** Three complete groups, whose W has four distinct eigenvalues. */
  GROUPS;

  Weights weights(int size) {
    Random random = new Random(ordinal());
    double[] east = random.doubles(size).toArray();
    double[] north = random.doubles(size).toArray();
    double[] mass = random.doubles(size).map(u -> Math.exp(3 * u)).toArray();
    double[][] matrix = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        double distance = Math.hypot(east[i] - east[j], north[i] - north[j]);
        double weight =
            switch (this) {
              case INVERSE -> 1 / distance;
              case SQUARE -> 1 / (distance * distance);
              case BAND -> distance < 0.5 ? 1 : 0;
              case FLOWS ->
                  i == 5 ? 0 : mass[j] * Math.exp(random.nextGaussian()) / (0.05 + distance);
              case GROUPS -> (int) (3 * east[i]) == (int) (3 * east[j]) ? 1 : 0;
            };
        matrix[i][j] = i == j ? 0 : weight;
      }
    }
    return Weights.ofDense(name(), matrix);
  }

  SpatialOperator operator(int size, int threads) {
    return SpatialOperator.of(
        WeightsData.of(weights(size)).matrix(), Normalization.ROW, threads, false);
  }

  static SimpleMatrix dense(SpatialOperator w) {
    return SimpleMatrix.wrap(SparseMatrices.dense(w.matrix()));
  }

  /** Returns {@code I − cW}. */
  static SimpleMatrix filter(SpatialOperator w, double c) {
    return SimpleMatrix.identity(w.size()).minus(dense(w).scale(c));
  }

  static ComputeEngine engine(int threads) {
    return new CpuEngineProvider().open(threads);
  }
}
