package org.spatialsur.internal.compute;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.spatialsur.internal.stats.Symmetric;

/**
 * What an engine does with each draw of a bootstrap. It draws the rows of some columns, derives
 * further columns from them, and returns only their inner products. All blocks have one period.
 *
 * @param source the table whose rows are drawn
 * @param fixed the columns that are the same in all draws
 */
public record Resampling(Resampler resampler, Block source, Derivation derivation, Block fixed) {
  /** The draws that an engine may take side by side where all solves have factors. */
  public static final int MANY = 64;

  /** Sparse products and solves are quickest on this many vectors. */
  private static final int WIDEST = 8;

  /** The values that the draws in hand may take, unless a single one needs more. */
  private static final long MOST_VALUES = 1 << 26;

  /**
   * Makes a further column from an earlier one.
   *
   * @param iteration that of a solve; null for the product with W
   * @param factors of the same solve, if it has them: an engine may use either
   */
  public record Step(
      int column, DeviceMatrix w, @Nullable Recurrence iteration, @Nullable Substitution factors) {}

  /**
   * How columns follow from the drawn ones, which are numbered first.
   *
   * @param steps each adds the next column
   * @param kept the columns V whose inner products are wanted
   */
  public record Derivation(List<Step> steps, List<Integer> kept) {
    /** Returns a block for each column of V, and closes each other one after its last use. */
    public List<Block> apply(ComputeEngine engine, List<Block> drawn) {
      List<Block> columns = new ArrayList<>(drawn);
      for (int k = 0; k < steps.size(); k++) {
        Step step = steps.get(k);
        Block given = columns.get(step.column());
        Recurrence iteration = step.iteration();
        columns.add(
            iteration == null
                ? engine.multiply(step.w(), 1, given, 0)
                : engine.solve(step.w(), given, iteration));
        if (!isNeeded(step.column(), k + 1)) {
          given.close();
        }
      }
      return kept.stream().map(columns::get).toList();
    }

    private boolean isNeeded(int column, int fromStep) {
      for (int k = fromStep; k < steps.size(); k++) {
        if (steps.get(k).column() == column) {
          return true;
        }
      }
      return kept.contains(column);
    }
  }

  /**
   * The inner products of one draw.
   *
   * @param withFixed V'F, for the fixed columns F
   * @param among V'V
   */
  public record Products(DMatrixRMaj withFixed, DMatrixRMaj among) {
    /** Takes one draw's rows of V'F from those of {@code width} draws side by side. */
    public static Products of(DMatrixRMaj withFixed, int width, int draw, DMatrixRMaj among) {
      int count = withFixed.numCols;
      DMatrixRMaj own = new DMatrixRMaj(among.numRows, count);
      for (int j = 0; j < own.numRows; j++) {
        System.arraycopy(withFixed.data, (j * width + draw) * count, own.data, j * count, count);
      }
      return new Products(own, among);
    }
  }

  /** Tells whether an engine may hold {@link #MANY} draws of this many values. */
  public static boolean holdsMany(long values) {
    return MANY * values <= MOST_VALUES;
  }

  /** Returns the values of one draw's columns, kept or not. */
  public long valuesOfAllSteps() {
    return (long) (source.columns() + derivation.steps().size()) * fixed.rows();
  }

  /** Tells whether all solves have factors, and {@link #MANY} draws are small enough to hold. */
  public boolean isFactored() {
    return holdsMany(valuesOfAllSteps())
        && derivation.steps().stream()
            .allMatch(step -> step.iteration() == null || step.factors() != null);
  }

  /** Returns how many draws to take side by side. */
  public int width() {
    return (int) Math.max(1, Math.min(WIDEST, MOST_VALUES / valuesOfDraw()));
  }

  /** Returns the values that one draw holds at once, with those of a solve. */
  public long valuesOfDraw() {
    return (derivation.kept().size() + 2L) * fixed.rows();
  }

  /** Makes some draws with an engine's other operations, and picks their rows on the host. */
  List<Products> onHost(ComputeEngine engine, int first, int count) {
    double[] values = engine.download(source);
    List<Products> products = new ArrayList<>();
    for (int done = 0; done < count; done += width()) {
      List<Block> columns = derivation.apply(engine, drawn(engine, values, first + done));
      DMatrixRMaj withFixed = engine.crossProduct(columns, fixed);
      DMatrixRMaj all = engine.crossProduct(columns);
      columns.forEach(Block::close);
      for (int r = 0; r < Math.min(width(), count - done); r++) {
        int[] own = IntStream.iterate(r, j -> j + width()).limit(columns.size()).toArray();
        products.add(Products.of(withFixed, width(), r, Symmetric.select(all, own)));
      }
    }
    return products;
  }

  private List<Block> drawn(ComputeEngine engine, double[] values, int first) {
    int rows = fixed.rows();
    int[] picks = resampler.picks(first, width());
    List<Block> drawn = new ArrayList<>();
    for (int j = 0; j < source.columns(); j++) {
      double[] column = new double[picks.length];
      for (int k = 0; k < picks.length; k++) {
        column[k] = values[picks[k] * source.columns() + j];
      }
      drawn.add(engine.upload(rows, 1, width(), column));
    }
    return drawn;
  }
}
