package org.spatialsur.internal.cuda;

import java.util.List;
import org.spatialsur.internal.compute.Probes;
import org.spatialsur.internal.compute.Recurrence;
import org.spatialsur.internal.compute.TraceMoments;

/**
 * Trace moments for as many probes at a time as fit. Each step is one launch, which leaves a sum
 * for each tile of rows; one more launch adds up the tiles of all steps, and the host waits once.
 */
final class CudaProbeRun {
  private final MemoryPool memory;
  private final Transfers transfers;
  private final Launcher launcher;
  private final CudaMatrix w;
  private final List<Recurrence.Step> steps;
  private final Probes probes;
  private final boolean paired;
  private final long tiles;
  private final int bands;

  CudaProbeRun(
      MemoryPool memory,
      Transfers transfers,
      Launcher launcher,
      CudaMatrix w,
      Recurrence basis,
      Probes probes,
      boolean paired) {
    this.memory = memory;
    this.transfers = transfers;
    this.launcher = launcher;
    this.w = w;
    this.steps = basis.steps();
    this.probes = probes;
    this.paired = paired;
    tiles = Kernel.pieces(w.size(), Probes.BAND_UNIT);
    bands = probes.bands(w.size());
  }

  TraceMoments moments() {
    int lines = steps.size() * bands;
    double[] cross = new double[Math.multiplyExact(lines, probes.count())];
    double[] squares = new double[cross.length];
    long doublesEach = 2L * (w.size() + steps.size() * (tiles + bands));
    long groupBytes = Probes.GROUP * doublesEach * Double.BYTES + w.size();
    int batch = Probes.GROUP * memory.piecesThatFit(probes.count() / Probes.GROUP, groupBytes);
    for (int first = 0; first < probes.count(); first += batch) {
      int width = Math.min(batch, probes.count() - first);
      double[] sums = sumsOf(probes.first() + first, width);
      for (int line = 0; line < lines; line++) {
        int to = line * probes.count() + first;
        System.arraycopy(sums, line * width, cross, to, width);
        System.arraycopy(sums, (lines + line) * width, squares, to, width);
      }
    }
    return new TraceMoments(cross, squares);
  }

  /** Returns the crosses and then the squares, each by step, band and probe. */
  private double[] sumsOf(int firstProbe, int width) {
    long layers = 2L * steps.size();
    long count = layers * bands * width;
    try (Buffer tileSums = memory.doubles(layers * tiles * width);
        Buffer bandSums = memory.doubles(count)) {
      runSteps(firstProbe, width, tileSums);
      launcher.launch(
          Kernel.SUM_RUNS,
          count,
          tileSums.address(),
          layers,
          tiles,
          probes.bandRows() / Probes.BAND_UNIT,
          width,
          Kernel.flag(false),
          bandSums.address());
      return transfers.download(bandSums, count);
    }
  }

  private void runSteps(int firstProbe, int width, Buffer tileSums) {
    int groups = width / Probes.GROUP;
    long values = (long) w.size() * width;
    try (Buffer even = memory.doubles(values);
        Buffer odd = memory.doubles(values);
        Buffer signs = memory.bytes((long) w.size() * groups)) {
      launcher.launch(
          Kernel.START_PROBES,
          values,
          probes.seed(),
          firstProbe / Probes.GROUP,
          w.size(),
          groups,
          even.address(),
          signs.address());
      for (int k = 0; k < steps.size(); k++) {
        Recurrence.Step step = steps.get(k);
        launcher.launch(
            Kernel.TRACE_STEP,
            tiles * groups * Kernel.BLOCK_THREADS,
            w.rowStarts().address(),
            w.columns().address(),
            w.values().address(),
            w.size(),
            groups,
            Kernel.real(step.product()),
            Kernel.real(step.current()),
            Kernel.real(k == 0 ? 0 : step.previous()),
            Kernel.flag(paired),
            signs.address(),
            (k % 2 == 0 ? even : odd).address(),
            (k % 2 == 0 ? odd : even).address(),
            tileSums.address(k * tiles * width),
            tileSums.address((steps.size() + k) * tiles * width));
      }
    }
  }
}
