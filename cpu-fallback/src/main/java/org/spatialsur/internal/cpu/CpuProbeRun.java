package org.spatialsur.internal.cpu;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntConsumer;
import org.spatialsur.internal.compute.Philox;
import org.spatialsur.internal.compute.Probes;
import org.spatialsur.internal.compute.Recurrence;
import org.spatialsur.internal.compute.TraceMoments;

/** Runs a recurrence from a group of ±1 probes, and sums its inner products chunk by chunk. */
final class CpuProbeRun implements IntConsumer {
  private static final int GROUP = Probes.GROUP;
  private static final int ROWS_PER_COUNTER = 16;
  private static final double[] SIGNS_OF_BYTES = signsOfBytes();

  private final CpuMatrix w;
  private final Function<BlockStep, Workers.Rows> stepper;
  private final Recurrence basis;
  private final Probes probes;
  private final TraceMoments moments;
  private final Workers workers;
  private final boolean paired;

  /** The probes themselves, which a paired run writes over. */
  private final double[] signs;

  /** The sums of the steps under way, by chunk and probe. */
  private final TraceMoments[] chunkSums;

  /** The vectors of the even and of the odd steps. */
  private final double[][] turns;

  private CpuProbeRun(
      CpuMatrix w,
      Function<BlockStep, Workers.Rows> stepper,
      Recurrence basis,
      Probes probes,
      boolean paired,
      TraceMoments moments,
      Workers workers,
      Recycler.Scratch scratch) {
    this.w = w;
    this.stepper = stepper;
    this.basis = basis;
    this.probes = probes;
    this.moments = moments;
    this.workers = workers;
    this.paired = paired;
    turns = new double[][] {scratch.take(w.size(), GROUP), scratch.take(w.size(), GROUP)};
    signs = paired ? turns[0] : scratch.take(w.size(), GROUP);
    chunkSums = new TraceMoments[Math.min(SweepOrder.MOST_DEPTH, basis.steps().size())];
    Arrays.setAll(chunkSums, k -> zeros(Workers.pieces(w.size(), Workers.CHUNK) * GROUP));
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
    Function<BlockStep, Workers.Rows> stepper =
        w.stepper(GROUP, (long) steps * (probes.count() / GROUP), workers);
    ProbeSums.CHOICE.expect(2L * w.size() * steps * probes.count());
    workers.forRecurrences(
        probes.count() / GROUP,
        w.size(),
        w.work((long) steps * probes.count()),
        inner -> new CpuProbeRun(w, stepper, basis, probes, paired, moments, inner, scratch));
    return moments;
  }

  private static TraceMoments zeros(int length) {
    return new TraceMoments(new double[length], new double[length]);
  }

  @Override
  public void accept(int group) {
    int number = probes.first() / GROUP + group;
    workers.forChunks(w.size(), signs.length, (from, to) -> start(number, from, to));
    Sweeps.run(w, GROUP, basis.steps().size(), this::step, k -> addChunks(k, group), workers);
  }

  private Workers.Rows step(int k) {
    double[] x = k == 0 ? signs : turns[k % 2];
    double[] y = turns[(k + 1) % 2];
    Recurrence.Step given = basis.steps().get(k);
    Recurrence.Step coefficients =
        new Recurrence.Step(given.product(), given.current(), k == 0 ? 0 : given.previous(), 0);
    Workers.Rows step =
        stepper.apply(new BlockStep(coefficients, GROUP, x, k < 2 ? signs : y, x, y));
    double[] partner = paired ? x : signs;
    TraceMoments sums = chunkSums[k % chunkSums.length];
    return (from, to) -> {
      step.run(from, to);
      ProbeSums.CHOICE.current().write(y, partner, from, to, sums, from / Workers.CHUNK * GROUP);
    };
  }

  private void start(int group, int from, int to) {
    int[] words = new int[4];
    for (int row = from; row < to; row++) {
      int place = row % ROWS_PER_COUNTER;
      if (place == 0) {
        Philox.probeSigns(probes.seed(), row / ROWS_PER_COUNTER, group, words);
      }
      int bits = (words[place / 4] >>> (8 * (place % 4))) & 0xFF;
      System.arraycopy(SIGNS_OF_BYTES, bits * GROUP, signs, row * GROUP, GROUP);
    }
  }

  private static double[] signsOfBytes() {
    double[] table = new double[GROUP << GROUP];
    for (int i = 0; i < table.length; i++) {
      table[i] = 1 - 2 * (((i / GROUP) >> (i % GROUP)) & 1);
    }
    return table;
  }

  private void addChunks(int k, int group) {
    TraceMoments sums = chunkSums[k % chunkSums.length];
    int firstBandAt = k * probes.bands(w.size()) * probes.count() + group * GROUP;
    int chunksInBand = probes.bandRows() / Workers.CHUNK;
    for (int chunk = 0; chunk < sums.cross().length / GROUP; chunk++) {
      int at = firstBandAt + chunk / chunksInBand * probes.count();
      for (int j = 0; j < GROUP; j++) {
        moments.cross()[at + j] += sums.cross()[chunk * GROUP + j];
        moments.squares()[at + j] += sums.squares()[chunk * GROUP + j];
      }
    }
  }
}
