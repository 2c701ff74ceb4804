package org.spatialsur.internal.cpu;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.spatialsur.internal.compute.Resampling;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.compute.Substitution;
import org.spatialsur.internal.stats.Symmetric;

/**
 * Makes many draws at once where all solves have factors. Each row of a column is an array of its
 * own, with a lane for each draw, since the JIT compiler vectorises loops over such arrays. No lane
 * reads another, so their number changes no bit of a draw.
 */
final class RowResampling {
  /** The rows that are multiplied while they are in the nearest cache. */
  private static final int TILE = 16;

  private final Resampling.Derivation derivation;
  private final int rows;
  private final int lanes;
  private final double[][][] columns;
  private final double[] zeros;

  /** Takes the memory for all plans with the same derivation. */
  RowResampling(Resampling plan, int lanes) {
    this.lanes = lanes;
    zeros = new double[lanes];
    derivation = plan.derivation();
    rows = plan.fixed().rows();
    columns = new double[plan.source().columns() + derivation.steps().size()][rows][lanes];
  }

  boolean serves(Resampling plan) {
    return derivation.equals(plan.derivation())
        && rows == plan.fixed().rows()
        && columns.length == plan.source().columns() + derivation.steps().size();
  }

  List<Resampling.Products> products(Resampling plan, int first) {
    draw(plan, first);
    int j = plan.source().columns();
    for (Resampling.Step step : derivation.steps()) {
      Substitution factors = step.factors();
      if (factors == null) {
        multiply(((CpuMatrix) step.w()).rows(), columns[step.column()], columns[j++]);
      } else {
        solve(factors, columns[step.column()], columns[j++]);
      }
    }
    return crossProducts(CpuBlock.valuesOf(plan.fixed()), plan.fixed().columns());
  }

  private void draw(Resampling plan, int first) {
    double[] table = CpuBlock.valuesOf(plan.source());
    int count = plan.source().columns();
    int[] picks = new int[Workers.CHUNK * lanes];
    for (int from = 0; from < rows; from += Workers.CHUNK) {
      int to = Math.min(rows, from + Workers.CHUNK);
      plan.resampler().pick(first, lanes, from, to, picks);
      for (int row = from; row < to; row++) {
        for (int j = 0; j < count; j++) {
          LaneLoops.gather(columns[j][row], table, count, j, picks, (row - from) * lanes);
        }
      }
    }
  }

  private void multiply(SparseMatrix w, double[][] x, double[][] y) {
    for (int row = 0; row < rows; row++) {
      Arrays.fill(y[row], 0);
      LaneLoops.change(
          y[row], 1, x, w.columns(), w.values(), w.rowStarts()[row], w.rowStarts()[row + 1]);
    }
  }

  private void solve(Substitution factors, double[][] given, double[][] x) {
    int[] starts = factors.starts();
    for (int k = 0; k < factors.rows().length; k++) {
      int row = factors.rows()[k];
      double[] y = x[row];
      if (k < rows) {
        System.arraycopy(given[row], 0, y, 0, lanes);
      }
      double scale = factors.scales()[k];
      if (scale != 1 || starts[k] < starts[k + 1]) {
        LaneLoops.change(
            y, scale, x, factors.columns(), factors.values(), starts[k], starts[k + 1]);
      }
    }
  }

  private List<Resampling.Products> crossProducts(double[] fixed, int width) {
    int count = derivation.kept().size();
    double[][] withFixed = new double[count * width][lanes];
    double[][] among = new double[count * count][lanes];
    double[][][] tile = new double[count][TILE][];
    for (int from = 0; from < rows; from += TILE) {
      addTile(
          tile,
          from,
          Arrays.copyOfRange(fixed, from * width, (from + TILE) * width),
          withFixed,
          among);
    }
    List<Resampling.Products> products = new ArrayList<>();
    for (int r = 0; r < lanes; r++) {
      products.add(ofLane(r, withFixed, among, count));
    }
    return products;
  }

  /** Adds the products of some rows; those beyond the last are zeros. */
  private void addTile(
      double[][][] tile, int from, double[] fixed, double[][] withFixed, double[][] among) {
    int width = fixed.length / TILE;
    int length = Math.min(TILE, rows - from);
    for (int j = 0; j < tile.length; j++) {
      System.arraycopy(columns[derivation.kept().get(j)], from, tile[j], 0, length);
      Arrays.fill(tile[j], length, TILE, zeros);
      for (int k = 0; k < width; k++) {
        LaneLoops.addMultiples(withFixed[j * width + k], tile[j], fixed, k, width);
      }
      for (int k = 0; k <= j; k++) {
        LaneLoops.addProducts(among[j * tile.length + k], tile[j], tile[k]);
      }
    }
  }

  private static Resampling.Products ofLane(
      int lane, double[][] withFixed, double[][] among, int count) {
    DMatrixRMaj own = new DMatrixRMaj(count, withFixed.length / count);
    Arrays.setAll(own.data, k -> withFixed[k][lane]);
    return new Resampling.Products(own, Symmetric.of(count, (a, b) -> among[a * count + b][lane]));
  }
}
