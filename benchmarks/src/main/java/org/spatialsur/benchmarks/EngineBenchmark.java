package org.spatialsur.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ServiceLoader;
import java.util.function.Supplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.spatialsur.internal.compute.ComputeEngine;
import org.spatialsur.internal.compute.EngineProvider;
import org.spatialsur.internal.compute.SparseMatrix;

/** Times one engine operation on a Delaunay map, with all processors. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters, and then calls the set-up.
public class EngineBenchmark {
  @Param public TimedOperation operation;

  @Param("cpu")
  public String engine;

  /** A file from {@link BenchmarkInputs#save}; without one, a map of a million units is made. */
  @Param("")
  public String matrixFile;

  private ComputeEngine opened;
  private Supplier<Object> call;

  /** Opens the engine, and gives it the inputs. */
  @Setup
  public void open() throws IOException, ClassNotFoundException {
    opened =
        ServiceLoader.load(EngineProvider.class).stream()
            .map(ServiceLoader.Provider::get)
            .filter(provider -> provider.name().equals(engine))
            .findFirst()
            .orElseThrow(() -> new IllegalArgumentException("No engine is named " + engine))
            .open(Runtime.getRuntime().availableProcessors());
    SparseMatrix matrix =
        matrixFile.isEmpty()
            ? BenchmarkInputs.delaunay(1_000_000)
            : BenchmarkInputs.load(Path.of(matrixFile));
    call = operation.prepare(new BenchmarkInputs(opened, matrix));
  }

  /** Runs the operation once. */
  @Benchmark
  public Object run() {
    return call.get();
  }

  /** Closes the engine. */
  @TearDown
  public void close() {
    opened.close();
  }
}
