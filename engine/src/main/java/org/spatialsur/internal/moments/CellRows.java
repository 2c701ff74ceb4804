package org.spatialsur.internal.moments;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import org.spatialsur.internal.effects.Dummies;
import org.spatialsur.internal.stats.Matrices;
import org.spatialsur.internal.stats.Span;
import org.spatialsur.internal.stats.Vectors;

/**
 * Some combinations of a sample's columns, to be read cell by cell, as scores need them.
 * Combinations of dummies are dense, so they are given as {@code basis·mixing'}, where the basis
 * has a few dense columns and the sparse ones as they are.
 */
public final class CellRows {
  /** A dense part that keeps less than this share of its length only repeats the others. */
  private static final double REPEATED = 1e-13;

  /**
   * Rounding errors in sums of squares grow with the square of the basis' share in a combination,
   * so a basis that cancels by more than this is not used.
   */
  private static final double MOST_CANCELLATION = 3e3;

  private final DMatrixRMaj mixing;
  private final int dense;
  private final double[] values;
  private final @Nullable SparsePart sparse;

  /** The sparse columns and, under fixed effects, their {@link RowMixing#groupSums}. */
  private record SparsePart(SparseRows rows, @Nullable Dummies groups, SparseRows sums) {
    static SparsePart of(SparseColumns columns, int[] chosen) {
      SparseRows rows =
          RowMixing.identity(columns.z().rows()).times(columns.z(), chosen, columns.threads());
      Dummies groups = columns.effects();
      return new SparsePart(
          rows,
          groups,
          groups == null ? rows : RowMixing.groupSums(groups, 1).times(rows, columns.threads()));
    }

    void add(int cell, double factor, double[] sum, int first) {
      rows.addRow(cell, factor, sum, first);
      if (groups != null) {
        int group = groups.groupings().get(0).codes()[cell];
        sums.addRow(
            group, -factor * groups.entry(cell) / Math.sqrt(groups.size(group)), sum, first);
      }
    }
  }

  private CellRows(double[] values, int dense, DMatrixRMaj mixing, @Nullable SparsePart sparse) {
    this.values = values;
    this.dense = dense;
    this.mixing = mixing;
    this.sparse = sparse;
  }

  /** Takes so many dense columns, side by side for each cell. */
  public static CellRows dense(double[] values, int width) {
    return new CellRows(values, width, CommonOps_DDRM.identity(width), null);
  }

  /**
   * Prepares the combinations whose recipes are given as rows.
   *
   * @param cells a stratum with each cell in its own period
   */
  public static CellRows of(Stratum cells, DMatrixRMaj recipes) {
    return narrow(cells, recipes).orElseGet(() -> dense(values(cells, recipes), recipes.numRows));
  }

  private static double[] values(Stratum cells, DMatrixRMaj recipes) {
    return recipes.numRows == 0
        ? new double[0]
        : cells.columns().values(CommonOps_DDRM.transpose(recipes, null));
  }

  /** The same, but nothing unless the sample has sparse columns, and those in use stay sparse. */
  public static Optional<CellRows> narrow(Stratum cells, DMatrixRMaj recipes) {
    SparseColumns columns = cells.columns().sparse();
    if (columns == null || columns.hasCrossingEffects()) {
      return Optional.empty();
    }
    int first = recipes.numCols - columns.count();
    double[][] rows = Matrices.rows(recipes);
    int[] used =
        IntStream.range(0, columns.count())
            .filter(j -> Arrays.stream(rows).anyMatch(row -> row[first + j] != 0))
            .toArray();
    if (used.length == 0) {
      return Optional.of(dense(values(cells, recipes), recipes.numRows));
    }
    List<Stratum> strata = List.of(cells);
    Span span = new Span();
    DMatrixRMaj basis = denseBasis(strata, rows, first, span);
    double[] sizes = Vectors.select(columns.z().squares(), used);
    double[][] whole = Matrices.rows(CrossProducts.compress(strata, recipes));
    DMatrixRMaj mixing = new DMatrixRMaj(rows.length, span.size() + used.length);
    for (int k = 0; k < rows.length; k++) {
      double[] part = CrossProducts.compress(strata, densePart(rows[k], first));
      double squares = Vectors.dot(part, part);
      for (int j = 0; j < span.size(); j++) {
        mixing.set(k, j, Vectors.dot(part, span.basis().get(j)));
      }
      for (int j = 0; j < used.length; j++) {
        double multiple = rows[k][first + used[j]];
        mixing.set(k, span.size() + j, multiple);
        squares += multiple * multiple * sizes[j];
      }
      if (Math.sqrt(squares) > MOST_CANCELLATION * Vectors.norm(whole[k])) {
        return Optional.empty();
      }
    }
    return Optional.of(
        new CellRows(values(cells, basis), basis.numRows, mixing, SparsePart.of(columns, used)));
  }

  /** Fills a span with the dense columns that some recipes use, and returns its basis' recipes. */
  private static DMatrixRMaj denseBasis(
      List<Stratum> strata, double[][] recipes, int dense, Span span) {
    int width = strata.get(0).compressed().numCols;
    int[] taken = new int[dense];
    for (int j = 0; j < dense; j++) {
      int column = j;
      double[] vector = CrossProducts.compress(strata, Vectors.unit(width, j));
      if (Arrays.stream(recipes).anyMatch(recipe -> recipe[column] != 0)
          && span.add(vector, REPEATED * Vectors.norm(vector))) {
        taken[span.size() - 1] = j;
      }
    }
    DMatrixRMaj basis = new DMatrixRMaj(span.size(), width);
    for (int i = 0; i < span.size(); i++) {
      for (int j = 0; j <= i; j++) {
        basis.set(i, taken[j], span.origin(i)[j]);
      }
    }
    return basis;
  }

  private static double[] densePart(double[] recipe, int dense) {
    return Arrays.copyOf(Arrays.copyOf(recipe, dense), recipe.length);
  }

  /** Returns a row for each combination, with its multiples of the basis. */
  public DMatrixRMaj mixing() {
    return mixing;
  }

  /** Returns the number of columns in the basis. */
  public int width() {
    return mixing.numCols;
  }

  /** Adds a multiple of a cell's row of the basis to a sum, from index {@code first} on. */
  public void add(int cell, double factor, double[] sum, int first) {
    for (int j = 0; j < dense; j++) {
      sum[first + j] += factor * values[cell * dense + j];
    }
    if (sparse != null) {
      sparse.add(cell, factor, sum, first + dense);
    }
  }

  /**
   * Turns a matrix that multiplies the combinations of several of these, one after another, into
   * one that multiplies their bases.
   */
  public static DMatrixRMaj onBases(DMatrixRMaj matrix, List<CellRows> parts) {
    if (parts.stream().allMatch(part -> part.sparse == null)) {
      return matrix;
    }
    DMatrixRMaj result =
        new DMatrixRMaj(matrix.numRows, parts.stream().mapToInt(CellRows::width).sum());
    int from = 0;
    int to = 0;
    for (CellRows part : parts) {
      int count = part.mixing.numRows;
      if (count > 0) {
        DMatrixRMaj own = CommonOps_DDRM.extract(matrix, 0, matrix.numRows, from, from + count);
        CommonOps_DDRM.insert(Matrices.product(own, part.mixing), result, 0, to);
      }
      from += count;
      to += part.width();
    }
    return result;
  }
}
