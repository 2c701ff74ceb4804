package org.spatialsur.internal.spatial.operator;

import java.util.Arrays;
import org.spatialsur.internal.Parallel;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.message.Progress;
import org.spatialsur.internal.stats.IndexRange;
import org.spatialsur.internal.stats.RowProducts;
import org.spatialsur.internal.stats.RowProducts.Operands;

/**
 * Turns a dense A into {@code Q'AQ}, which is zero below a band, from the last rows upwards. Unlike
 * the way to a tridiagonal matrix, this is nearly all products of blocks. For each reflector H,
 *
 * <pre>
 * H'AH = A − V'·U − Z'·V,   Z = T'V·A',   Y = T'V·A,   U = Y − (Y·V'T)·V.</pre>
 *
 * <p>Of a symmetric A only the lower triangle is kept, and the mean of Z and U serves for both.
 */
final class BandReduction {
  /** The number of diagonals left below the main one. */
  static final int BAND = 24;

  private static final int TILE_ROWS = 48;
  private static final int TILE_COLUMNS = 768;

  private final double[][] a;
  private final boolean symmetric;
  private final int threads;

  /** Each thread's room for a transposed tile. */
  private final double[][][] tiles;

  private BandReduction(SparseMatrix matrix, boolean symmetric, int threads) {
    this.symmetric = symmetric;
    this.threads = Math.min(threads, matrix.size() / TILE_ROWS + 1);
    int size = matrix.size();
    a = new double[size][];
    Parallel.forEach(threads, size, i -> a[i] = matrix.denseRow(i, 1, symmetric ? i + 1 : size));
    tiles = new double[this.threads][TILE_ROWS][size];
  }

  /** Returns the rows of {@code Q'AQ}; those of a symmetric matrix end at the diagonal. */
  static double[][] of(SparseMatrix matrix, boolean symmetric, int threads) {
    BandReduction reduction = new BandReduction(matrix, symmetric, threads);
    long size = matrix.size();
    try (Progress.Steps steps = Progress.count("Log-determinant", size * size * size / 3)) {
      for (int rest = matrix.size() - BAND; rest > 1; rest -= BAND) {
        reduction.step(rest);
        steps.advance((long) BAND * rest * (rest + BAND));
      }
    }
    return reduction.a;
  }

  /** Clears the panel of rows that follows the first {@code rest}. */
  private void step(int rest) {
    BlockReflector h = BlockReflector.clearing(Arrays.copyOfRange(a, rest, rest + BAND), rest);
    double[][] u = times(h.weighted(), rest, symmetric ? rest : a.length, false);
    double[][] overlaps = new double[u.length][u.length];
    Parallel.forEach(
        threads,
        u.length,
        i -> Arrays.setAll(overlaps[i], j -> BlockReflector.dot(u[i], h.weighted()[j], rest)));
    IndexRange vectors = IndexRange.first(u.length);
    RowProducts.PLAIN.add(
        new Operands(u, symmetric ? -0.5 : -1, overlaps, h.vectors()),
        vectors,
        vectors,
        IndexRange.first(rest));
    update(h.vectors(), u, symmetric ? u : times(h.weighted(), rest, rest, true), rest);
  }

  /** Returns x times the first rows and columns of A, or of A'. */
  private double[][] times(double[][] x, int terms, int columns, boolean transposed) {
    double[][] product = new double[x.length][columns];
    Operands direct = new Operands(product, 1, x, a);
    int parts = threads * ((columns - 1) / (threads * TILE_COLUMNS) + 1);
    Parallel.forEach(
        threads,
        threads,
        thread -> {
          double[][] turned = new double[terms][];
          Arrays.setAll(turned, p -> tiles[thread][p % TILE_ROWS]);
          Operands mirrored = new Operands(product, 1, x, turned);
          for (int part = thread; part < parts; part += threads) {
            IndexRange own =
                new IndexRange(edge(columns, part, parts), edge(columns, part + 1, parts));
            addProduct(direct, mirrored, own, transposed);
          }
        });
    return product;
  }

  /** Parts meet where tiles do, so that a tile on the diagonal lies within one part. */
  private static int edge(int columns, int part, int parts) {
    return part == parts ? columns : (int) ((long) columns * part / parts) / TILE_ROWS * TILE_ROWS;
  }

  private void addProduct(
      Operands direct, Operands mirrored, IndexRange columns, boolean transposed) {
    IndexRange vectors = IndexRange.first(direct.c().length);
    double[][] turned = mirrored.b();
    for (int first = 0; first < turned.length; first += TILE_ROWS) {
      IndexRange terms = new IndexRange(first, Math.min(turned.length, first + TILE_ROWS));
      if (!transposed && (!symmetric || columns.to() <= first)) {
        RowProducts.PLAIN.add(direct, vectors, terms, columns);
        continue;
      }
      boolean onDiagonal = symmetric && columns.from() <= first;
      if (onDiagonal) {
        complete(turned, terms, columns.from());
      }
      transpose(turned, terms, onDiagonal ? terms.to() : columns.from(), columns.to());
      RowProducts.PLAIN.add(mirrored, vectors, terms, columns);
    }
  }

  /** Copies some rows of a symmetric A, from a column to the end of their diagonal block. */
  private void complete(double[][] target, IndexRange rows, int from) {
    for (int p = rows.from(); p < rows.to(); p++) {
      System.arraycopy(a[p], from, target[p], from, p + 1 - from);
      for (int j = p + 1; j < rows.to(); j++) {
        target[p][j] = a[j][p];
      }
    }
  }

  /** Copies some columns of A's rows {@code from} to {@code to − 1} into rows of the target. */
  private void transpose(double[][] target, IndexRange terms, int from, int to) {
    int j = from;
    for (; j < to - 3; j += 4) {
      transposeFour(target, terms.from(), terms.to(), j);
    }
    for (; j < to; j++) {
      for (int p = terms.from(); p < terms.to(); p++) {
        target[p][j] = a[j][p];
      }
    }
  }

  private void transposeFour(double[][] target, int first, int end, int j) {
    double[] a0 = a[j];
    double[] a1 = a[j + 1];
    double[] a2 = a[j + 2];
    double[] a3 = a[j + 3];
    for (int p = first; p < end; p++) {
      double[] row = target[p];
      row[j + 3] = a3[p];
      row[j] = a0[p];
      row[j + 1] = a1[p];
      row[j + 2] = a2[p];
    }
  }

  /** Subtracts {@code V'·U + Z'·V} from the first rows of A. */
  private void update(double[][] v, double[][] u, double[][] z, int rest) {
    Operands both = new Operands(a, -1, stacked(v, z), stacked(u, v));
    IndexRange terms = IndexRange.first(2 * v.length);
    int tasks = (rest - 1) / TILE_ROWS + 1;
    Parallel.forEach(
        threads,
        tasks,
        task -> {
          // The longest rows go first, so that the threads end together.
          int from = (tasks - 1 - task) * TILE_ROWS;
          IndexRange rows = new IndexRange(from, Math.min(rest, from + TILE_ROWS));
          if (symmetric) {
            RowProducts.TRANSPOSED.addLower(both, rows, terms, IndexRange.first(rows.to()));
          } else {
            RowProducts.TRANSPOSED.add(both, rows, terms, IndexRange.first(rest));
            RowProducts.TRANSPOSED.add(
                both, rows, IndexRange.first(v.length), new IndexRange(rest, a.length));
          }
        });
  }

  private static double[][] stacked(double[][] top, double[][] bottom) {
    double[][] both = Arrays.copyOf(top, top.length + bottom.length);
    System.arraycopy(bottom, 0, both, top.length, bottom.length);
    return both;
  }
}
