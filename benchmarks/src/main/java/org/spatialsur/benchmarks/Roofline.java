package org.spatialsur.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.openjdk.jmh.runner.RunnerException;
import org.spatialsur.internal.compute.SparseMatrix;

/** Prints each engine operation's time as a share of the limit that binds it, from one JMH run. */
public final class Roofline {
  private static final int WARMUP_MILLIS = 4_200;

  private Roofline() {}

  /** Takes the engine's name, the number of units, and optionally the operations to time. */
  public static void main(String[] args) throws IOException, RunnerException {
    SparseMatrix w = BenchmarkInputs.delaunay(Integer.parseInt(args[1]));
    List<TimedOperation> operations =
        args.length > 2
            ? Arrays.stream(args).skip(2).map(TimedOperation::valueOf).toList()
            : List.of(TimedOperation.values());
    double bandwidth =
        MachineBenchmark.BYTES
            / Timing.seconds("MachineBenchmark.bandwidth", WARMUP_MILLIS, Map.of());
    double peak =
        MachineBenchmark.FLOPS
            / Timing.seconds("MachineBenchmark.arithmetic", WARMUP_MILLIS, Map.of());
    print("The processors move %.1f GB/s, and do %.0f GFLOP/s.%n", bandwidth / 1e9, peak / 1e9);
    print("| Operation (%s) | ms | GB/s | GFLOP/s | Limit | Share |", args[0]);
    print("|---|---:|---:|---:|---|---:|");
    Path file = Files.createTempFile("spatialsur-matrix", ".bin");
    try {
      BenchmarkInputs.save(w, file);
      for (TimedOperation operation : operations) {
        Map<String, String> parameters =
            Map.of("engine", args[0], "operation", operation.name(), "matrixFile", file.toString());
        double time = Timing.seconds("EngineBenchmark", WARMUP_MILLIS, parameters);
        double bytes = operation.bytes(w) / time;
        double flops = operation.flops(w) / time;
        print(
            "| %s | %.1f | %.1f | %.1f | %s | %.0f%% |",
            operation,
            1e3 * time,
            bytes / 1e9,
            flops / 1e9,
            bytes / bandwidth > flops / peak ? "memory" : "arithmetic",
            100 * Math.max(bytes / bandwidth, flops / peak));
      }
    } finally {
      Files.delete(file);
    }
  }

  private static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
