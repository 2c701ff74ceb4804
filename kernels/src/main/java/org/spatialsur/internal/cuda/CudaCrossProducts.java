package org.spatialsur.internal.cuda;

import java.util.List;
import jcuda.Pointer;
import jcuda.jcublas.JCublas2;
import jcuda.jcublas.cublasHandle;
import jcuda.jcublas.cublasOperation;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * Cross-products by cuBLAS. A few columns of many rows would keep only one multiprocessor busy as a
 * single product, so the rows are cut into panels, which are multiplied as a batch and then added
 * in order.
 */
final class CudaCrossProducts {
  private static final int PANEL_ROWS = 1024;

  /** A batch may become a grid's second or third dimension, which ends here. */
  private static final int MOST_PANELS = 65_535;

  /** Gives a run of rows of some blocks as one matrix. */
  private interface Rows {
    Pointer get(long first, long count);
  }

  private final MemoryPool memory;
  private final Transfers transfers;
  private final Launcher launcher;
  private final cublasHandle handle = new cublasHandle();

  CudaCrossProducts(MemoryPool memory, Transfers transfers, Launcher launcher, Cleanup cleanup) {
    this.memory = memory;
    this.transfers = transfers;
    this.launcher = launcher;
    Status.cublas("cublasCreate", JCublas2.cublasCreate(handle));
    cleanup.add(() -> Status.cublas("cublasDestroy", JCublas2.cublasDestroy(handle)));
  }

  /** Returns {@code Z'right}, or an exactly symmetric {@code Z'Z} if there is no right side. */
  DMatrixRMaj of(List<CudaBlock> left, @Nullable CudaBlock right) {
    long height = left.get(0).height();
    int k = left.stream().mapToInt(CudaBlock::columns).sum();
    int l = right == null ? k : right.columns();
    long cells = (long) k * l;
    long panelBytes = Double.BYTES * (cells + (left.size() > 1 ? (long) PANEL_ROWS * k : 0));
    try (Buffer sums = memory.doubles(cells);
        Cleanup scratch = new Cleanup()) {
      int panels =
          memory.piecesThatFit(
              Math.min(Kernel.pieces(height, PANEL_ROWS), MOST_PANELS), panelBytes);
      long slabRows = Math.min(height, (long) panels * PANEL_ROWS);
      Rows z = rowsOf(left, slabRows * k, scratch);
      Buffer parts = memory.doubles(panels * cells);
      scratch.add(parts::close);
      for (long first = 0; first < height; first += slabRows) {
        long rows = Math.min(slabRows, height - first);
        Pointer a = z.get(first, rows);
        multiplyPanels(a, k, right == null ? a : right.values().pointer(first * l), l, rows, parts);
        long count = Kernel.pieces(rows, PANEL_ROWS);
        long resume = Kernel.flag(first > 0);
        launcher.launch(
            Kernel.SUM_RUNS,
            cells,
            parts.address(),
            1,
            count,
            count,
            cells,
            resume,
            sums.address());
      }
      DMatrixRMaj product = DMatrixRMaj.wrap(k, l, transfers.download(sums, cells));
      return right == null ? mirrored(product) : product;
    }
  }

  /**
   * Several blocks are copied side by side first, which costs less than a product for each pair.
   */
  private Rows rowsOf(List<CudaBlock> blocks, long slabSize, Cleanup scratch) {
    if (blocks.size() == 1) {
      CudaBlock only = blocks.get(0);
      return (first, count) -> only.values().pointer(first * only.columns());
    }
    CudaLinearCombination columns = CudaLinearCombination.sideBySide(blocks, transfers);
    scratch.add(columns::close);
    Buffer slab = memory.doubles(slabSize);
    scratch.add(slab::close);
    return (first, count) -> {
      columns.write(launcher, first, count, slab);
      return slab.pointer();
    };
  }

  private void multiplyPanels(Pointer a, int k, Pointer b, int l, long rows, Buffer parts) {
    int whole = (int) (rows / PANEL_ROWS);
    int rest = (int) (rows % PANEL_ROWS);
    if (whole > 0) {
      multiplyBatch(a, k, b, l, PANEL_ROWS, whole, parts.pointer());
    }
    if (rest > 0) {
      long skipped = (rows - rest) * Double.BYTES;
      Pointer out = parts.pointer((long) whole * k * l);
      multiplyBatch(
          a.withByteOffset(skipped * k), k, b.withByteOffset(skipped * l), l, rest, 1, out);
    }
  }

  /** cuBLAS sees the transposes of our matrices, so A'B by rows is its B·A' by columns. */
  private void multiplyBatch(Pointer a, int k, Pointer b, int l, int rows, int count, Pointer out) {
    Status.cublas(
        "cublasDgemmStridedBatched",
        JCublas2.cublasDgemmStridedBatched(
            handle,
            cublasOperation.CUBLAS_OP_N,
            cublasOperation.CUBLAS_OP_T,
            l,
            k,
            rows,
            Pointer.to(new double[] {1}),
            b,
            l,
            (long) rows * l,
            a,
            k,
            (long) rows * k,
            Pointer.to(new double[] {0}),
            out,
            l,
            (long) k * l,
            count));
  }

  private static DMatrixRMaj mirrored(DMatrixRMaj square) {
    for (int i = 0; i < square.numRows; i++) {
      for (int j = 0; j < i; j++) {
        square.set(i, j, square.get(j, i));
      }
    }
    return square;
  }
}
