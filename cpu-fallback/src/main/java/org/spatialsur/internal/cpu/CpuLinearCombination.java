package org.spatialsur.internal.cpu;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.spatialsur.internal.compute.Block;

/** Linear combinations of columns. A zero coefficient costs nothing. */
final class CpuLinearCombination {
  private static final int CHUNKS_IN_TASK = 16;

  /** While later terms pass over a strip this short, the processor fetches the next one. */
  private static final int VALUES_IN_STRIP = 192;

  private static final int LEAST_STRIP = 16;

  private final Columns used;
  private final double[] out;

  /** For each column of the result, the places of its terms among the used columns. */
  private final int[][] terms;

  private final double[][] factors;

  private CpuLinearCombination(Columns columns, DMatrixRMaj coefficients, double[] out) {
    this.out = out;
    int[] numbers = usedRows(coefficients);
    used = columns.select(numbers);
    terms = new int[coefficients.numCols][];
    factors = new double[coefficients.numCols][];
    int[] places = new int[numbers.length];
    double[] values = new double[numbers.length];
    for (int j = 0; j < terms.length; j++) {
      int count = 0;
      for (int i = 0; i < numbers.length; i++) {
        values[count] = coefficients.unsafe_get(numbers[i], j);
        if (values[count] != 0) {
          places[count++] = i;
        }
      }
      terms[j] = Arrays.copyOf(places, count);
      factors[j] = Arrays.copyOf(values, count);
    }
  }

  static Block of(Columns columns, DMatrixRMaj coefficients, Workers workers, Recycler recycler) {
    if (coefficients.numRows != columns.count()) {
      throw new IllegalArgumentException(
          coefficients.numRows + " rows of coefficients for " + columns.count() + " columns");
    }
    CpuBlock result = CpuBlock.unfilled(columns.shape(), coefficients.numCols, recycler);
    new CpuLinearCombination(columns, coefficients, CpuBlock.valuesOf(result)).run(workers);
    return result;
  }

  private static int[] usedRows(DMatrixRMaj coefficients) {
    int[] rows = new int[coefficients.numRows];
    int count = 0;
    for (int i = 0; i < rows.length; i++) {
      int j = 0;
      while (j < coefficients.numCols && coefficients.unsafe_get(i, j) == 0) {
        j++;
      }
      if (j < coefficients.numCols) {
        rows[count++] = i;
      }
    }
    return Arrays.copyOf(rows, count);
  }

  private void run(Workers workers) {
    int rows = used.length();
    long count = 0;
    for (int[] ofColumn : terms) {
      count += ofColumn.length;
    }
    // Copying a column in or out costs about as much as one term that is read where it is.
    boolean tiled = count > 2L * (used.count() + terms.length);
    int taskRows =
        Workers.CHUNK
            * Math.min(CHUNKS_IN_TASK, Workers.pieces(rows, Workers.CHUNK * CHUNKS_IN_TASK));
    workers.run(
        Workers.pieces(rows, taskRows),
        rows * (count + terms.length),
        () -> {
          Workers.Rows fill = tiled ? new TiledCombination(used, terms, factors, out) : inPlace();
          return task ->
              Workers.runChunks(task * taskRows, Math.min(rows, (task + 1) * taskRows), fill);
        });
  }

  private Workers.Rows inPlace() {
    List<TermGroup> groups = new ArrayList<>();
    for (int j = 0; j < terms.length; j++) {
      groups.addAll(TermGroup.of(used, terms[j], factors[j], j));
    }
    int widest = 1;
    for (int i = 0; i < used.count(); i++) {
      widest = Math.max(widest, used.get(i).stride);
    }
    int strip = Math.max(LEAST_STRIP, VALUES_IN_STRIP / widest);
    return (first, end) -> {
      for (int from = first; from < end; from += strip) {
        int to = Math.min(end, from + strip);
        Arrays.fill(out, from * terms.length, to * terms.length, 0);
        for (TermGroup group : groups) {
          group.add(out, terms.length, from, to);
        }
      }
    };
  }
}
