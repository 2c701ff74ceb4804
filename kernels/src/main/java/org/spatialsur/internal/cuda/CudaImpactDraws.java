package org.spatialsur.internal.cuda;

import java.util.Arrays;
import java.util.stream.LongStream;
import org.spatialsur.internal.compute.ImpactDistribution;

/** Parametric draws of impacts, as many at a time as fit. */
record CudaImpactDraws(MemoryPool memory, Transfers transfers, Launcher launcher) {
  /**
   * The distribution as eight-byte words, in the layout of {@code impacts.cu}, and where its parts
   * begin.
   */
  private record Packed(long[] words, int factor, int equations, int cubics, int terms) {}

  void draw(ImpactDistribution distribution, long seed, long first, int count, double[] impacts) {
    int lines = 2 * distribution.terms().size();
    if (lines == 0 || count == 0) {
      return;
    }
    int parameters = distribution.mean().length;
    Packed packed = pack(distribution);
    try (Buffer table = transfers.upload(packed.words())) {
      int batch = memory.piecesThatFit(count, (long) (parameters + lines) * Double.BYTES);
      for (int done = 0; done < count; done += batch) {
        int draws = Math.min(batch, count - done);
        double[] values = drawBatch(distribution, packed, table, seed, first + done, draws);
        for (int line = 0; line < lines; line++) {
          System.arraycopy(values, line * draws, impacts, line * count + done, draws);
        }
      }
    }
  }

  private double[] drawBatch(
      ImpactDistribution distribution,
      Packed packed,
      Buffer table,
      long seed,
      long first,
      int draws) {
    long size = 2L * distribution.terms().size() * draws;
    try (Buffer scratch = memory.doubles((long) distribution.mean().length * draws);
        Buffer out = memory.doubles(size)) {
      launcher.launch(
          Kernel.DRAW_IMPACTS,
          draws,
          seed,
          first,
          draws,
          table.address(),
          table.address(packed.factor()),
          distribution.mean().length,
          table.address(packed.equations()),
          distribution.equations().size(),
          table.address(packed.cubics()),
          table.address(packed.terms()),
          distribution.terms().size(),
          scratch.address(),
          out.address());
      return transfers.download(out, size);
    }
  }

  private static Packed pack(ImpactDistribution distribution) {
    LongStream.Builder words = LongStream.builder();
    int factor = addReals(words, distribution.mean());
    int equations = factor + addReals(words, distribution.factor());
    int cubics = equations;
    long firstCubic = 0;
    for (ImpactDistribution.MultiplierTable m : distribution.equations()) {
      cubics += addIntegers(words, m.lag(), firstCubic, m.cells());
      cubics += addReals(words, m.lower(), m.upper(), m.start(), m.width());
      firstCubic += m.cubics().length;
    }
    int terms = cubics;
    for (ImpactDistribution.MultiplierTable m : distribution.equations()) {
      terms += addReals(words, m.cubics());
    }
    for (ImpactDistribution.Term term : distribution.terms()) {
      words.add(term.equation()).add(term.own()).add(term.lagged());
    }
    return new Packed(words.build().toArray(), factor, equations, cubics, terms);
  }

  private static int addIntegers(LongStream.Builder words, long... values) {
    Arrays.stream(values).forEach(words);
    return values.length;
  }

  private static int addReals(LongStream.Builder words, double... values) {
    Arrays.stream(values).mapToLong(Kernel::real).forEach(words);
    return values.length;
  }
}
