package org.spatialsur.internal.cuda;

import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;

/** Linear combinations of the columns of several blocks, with the non-zero terms on the device. */
final class CudaLinearCombination implements AutoCloseable {
  private record Term(long address, long stride, double weight) {}

  private final int width;
  private final int cells;

  /** The counts, then the sources, strides and weights, as {@code combineColumns} reads them. */
  private final Buffer table;

  private CudaLinearCombination(List<List<Term>> outputs, Transfers transfers) {
    width = outputs.size();
    cells = width * outputs.stream().mapToInt(List::size).max().orElseThrow();
    long[] words = new long[width + 3 * cells];
    for (int j = 0; j < width; j++) {
      words[j] = outputs.get(j).size();
      int at = width + j;
      for (Term term : outputs.get(j)) {
        words[at] = term.address();
        words[at + cells] = term.stride();
        words[at + 2 * cells] = Kernel.real(term.weight());
        at += width;
      }
    }
    table = transfers.upload(words);
  }

  /** The blocks' columns times the coefficients. */
  static CudaLinearCombination of(
      List<CudaBlock> blocks, DMatrixRMaj coefficients, Transfers transfers) {
    List<Term> inputs = columns(blocks);
    if (inputs.size() != coefficients.numRows) {
      throw new IllegalArgumentException("Each column needs one row of coefficients.");
    }
    List<List<Term>> outputs = new ArrayList<>();
    for (int j = 0; j < coefficients.numCols; j++) {
      List<Term> terms = new ArrayList<>();
      for (int k = 0; k < inputs.size(); k++) {
        double weight = coefficients.get(k, j);
        if (weight != 0) {
          terms.add(new Term(inputs.get(k).address(), inputs.get(k).stride(), weight));
        }
      }
      outputs.add(terms);
    }
    return new CudaLinearCombination(outputs, transfers);
  }

  /** The blocks' columns as they are. */
  static CudaLinearCombination sideBySide(List<CudaBlock> blocks, Transfers transfers) {
    return new CudaLinearCombination(columns(blocks).stream().map(List::of).toList(), transfers);
  }

  private static List<Term> columns(List<CudaBlock> blocks) {
    List<Term> columns = new ArrayList<>();
    for (CudaBlock block : blocks) {
      for (int j = 0; j < block.columns(); j++) {
        columns.add(new Term(block.values().address(j), block.columns(), 1));
      }
    }
    return columns;
  }

  /** Writes a run of the result's rows to the start of {@code out}. */
  void write(Launcher launcher, long firstRow, long rows, Buffer out) {
    launcher.launch(
        Kernel.COMBINE_COLUMNS,
        rows * width,
        table.address(),
        table.address(width),
        table.address((long) width + cells),
        table.address(width + 2L * cells),
        firstRow,
        rows,
        width,
        out.address());
  }

  @Override
  public void close() {
    table.close();
  }
}
