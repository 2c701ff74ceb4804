package org.spatialsur.internal.cpu;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.spatialsur.internal.compute.Philox;
import org.spatialsur.internal.compute.Probes;
import org.spatialsur.internal.compute.Recurrence;
import org.spatialsur.internal.compute.TraceMoments;

/** Runs a recurrence from a group of ±1 probes, and sums its inner products chunk by chunk. */
final class CpuProbeRun implements IntConsumer {
  private static final int GROUP = Probes.GROUP;
  private static final int ROWS_PER_COUNTER = 16;

  private final CpuMatrix w;
  private final Recurrence basis;
  private final Probes probes;
  private final TraceMoments moments;
  private final Workers workers;

  /** The probes themselves, which only an unpaired run needs to keep. */
  private final double @Nullable [] signs;

  /** The latest step's sums, by chunk and probe. */
  private final TraceMoments chunkSums;

  private double[] current;
  private double[] previous;

  private CpuProbeRun(
      CpuMatrix w,
      Recurrence basis,
      Probes probes,
      boolean paired,
      TraceMoments moments,
      Workers workers,
      Recycler.Scratch scratch) {
    this.w = w;
    this.basis = basis;
    this.probes = probes;
    this.moments = moments;
    this.workers = workers;
    current = scratch.take(w.size(), GROUP);
    previous = scratch.take(w.size(), GROUP);
    signs = paired ? null : scratch.take(w.size(), GROUP);
    chunkSums = zeros(Workers.pieces(w.size(), Workers.CHUNK) * GROUP);
  }

  static TraceMoments moments(
      CpuMatrix w,
      Recurrence basis,
      Probes probes,
      boolean paired,
      Workers workers,
      Recycler.Scratch scratch) {
    int steps = basis.steps().size();
    TraceMoments moments = zeros(steps * probes.bands(w.size()) * probes.count());
    long work = w.work((long) steps * probes.count());
    Simd.expect(work);
    workers.forRecurrences(
        probes.count() / GROUP,
        w.size(),
        work,
        inner -> new CpuProbeRun(w, basis, probes, paired, moments, inner, scratch));
    return moments;
  }

  private static TraceMoments zeros(int length) {
    return new TraceMoments(new double[length], new double[length]);
  }

  @Override
  public void accept(int group) {
    int number = probes.first() / GROUP + group;
    workers.forChunks(w.size(), current.length, (from, to) -> start(number, from, to));
    for (int k = 0; k < basis.steps().size(); k++) {
      BlockStep step = new BlockStep(w.rows(), basis.steps().get(k), GROUP, current, previous);
      WideLoops loops = Simd.loops();
      double[] partner = signs == null ? current : signs;
      workers.forChunks(
          w.size(),
          w.work(GROUP),
          (from, to) -> {
            loops.step(step, from, to, 0);
            loops.sums(step.y(), partner, from, to, chunkSums, from / Workers.CHUNK * GROUP);
          });
      addChunks(k * probes.bands(w.size()) * probes.count() + group * GROUP);
      current = step.y();
      previous = step.x();
    }
  }

  private void start(int group, int from, int to) {
    int[] words = new int[4];
    for (int row = from; row < to; row++) {
      int place = row % ROWS_PER_COUNTER;
      if (place == 0) {
        Philox.probeSigns(probes.seed(), row / ROWS_PER_COUNTER, group, words);
      }
      long bits = (long) words[place / 4] >>> (8 * (place % 4));
      for (int j = 0; j < GROUP; j++) {
        // Bit j becomes the sign of 1.0.
        current[row * GROUP + j] = Double.longBitsToDouble((bits >>> j << 63) | (0x3FFL << 52));
      }
    }
    Arrays.fill(previous, from * GROUP, to * GROUP, 0);
    if (signs != null) {
      System.arraycopy(current, from * GROUP, signs, from * GROUP, (to - from) * GROUP);
    }
  }

  private void addChunks(int firstBandAt) {
    int chunksInBand = probes.bandRows() / Workers.CHUNK;
    for (int chunk = 0; chunk < chunkSums.cross().length / GROUP; chunk++) {
      int at = firstBandAt + chunk / chunksInBand * probes.count();
      for (int j = 0; j < GROUP; j++) {
        moments.cross()[at + j] += chunkSums.cross()[chunk * GROUP + j];
        moments.squares()[at + j] += chunkSums.squares()[chunk * GROUP + j];
      }
    }
  }
}
