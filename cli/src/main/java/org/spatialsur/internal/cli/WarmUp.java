package org.spatialsur.internal.cli;

import java.util.Collections;
import java.util.List;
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

  /** Starts it if the command will fit a model, and may use a second thread. */
  static void startFor(List<String> args) {
    boolean oneThread =
        Runtime.getRuntime().availableProcessors() == 1
            || args.contains("--threads=1")
            || Collections.indexOfSubList(args, List.of("--threads", "1")) >= 0;
    if (!args.isEmpty() && FITTING.contains(args.get(0)) && !oneThread) {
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
            .withNumbers("x", column(0))
            .withNumbers("a", column(1))
            .withNumbers("b", column(2));
    SpatialSur.model(Model.SLM, "a | b ~ x")
        .withEngine(EngineChoice.CPU)
        .withThreads(1)
        .fit(SpatialData.of(table, Weights.ofDense("ring", ring)));
  }

  /** The outcomes' errors are smooth, so the fit's LM test rejects and needs no further search. */
  private static double[] column(int number) {
    double[] values = new double[UNITS];
    for (int i = 0; i < UNITS; i++) {
      double smooth = Math.sin(2 * Math.PI * i / UNITS + 1.5 * number);
      values[i] = 10 * Math.sin(i * (double) i) + number * smooth;
    }
    return values;
  }
}
