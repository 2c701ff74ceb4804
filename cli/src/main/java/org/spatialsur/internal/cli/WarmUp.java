package org.spatialsur.internal.cli;

import java.util.List;
import java.util.stream.IntStream;
import org.spatialsur.EngineChoice;
import org.spatialsur.Model;
import org.spatialsur.SpatialData;
import org.spatialsur.SpatialSur;
import org.spatialsur.Table;
import org.spatialsur.Weights;

/**
 * Fits a toy model on another processor while the arguments are parsed. Loading and linking the
 * engine's classes is a large part of a short command, and the real fit then finds it done.
 */
final class WarmUp implements Runnable {
  private static final int UNITS = 12;
  private static final List<String> FITTING =
      List.of("demo", "fit", "impacts", "test", "select", "predict");

  /** Starts it if the command will fit a model. */
  static void startFor(String command) {
    if (FITTING.contains(command) && Runtime.getRuntime().availableProcessors() > 1) {
      Thread thread = new Thread(new WarmUp(), "warm-up");
      thread.setDaemon(true);
      // Whatever fails here, such as memory, the real fit will report.
      thread.setUncaughtExceptionHandler((failed, cause) -> {});
      thread.start();
    }
  }

  @Override
  public void run() {
    double[][] ring = new double[UNITS][UNITS];
    for (int unit = 0; unit < UNITS; unit++) {
      ring[unit][(unit + 1) % UNITS] = 1;
      ring[(unit + 1) % UNITS][unit] = 1;
    }
    Table table =
        Table.named("toy")
            .withNumbers("x", wave(1))
            .withNumbers("a", wave(2))
            .withNumbers("b", wave(3));
    SpatialSur.model(Model.SLM, "a | b ~ x")
        .withEngine(EngineChoice.CPU)
        .withThreads(1)
        .fit(SpatialData.of(table, Weights.ofDense("ring", ring)));
  }

  private static double[] wave(int frequency) {
    return IntStream.range(0, UNITS)
        .mapToDouble(i -> Math.sin(frequency * i * (double) i))
        .toArray();
  }
}
