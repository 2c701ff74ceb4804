package org.spatialsur.benchmarks;

import io.airlift.compress.snappy.SnappyCompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.spatialsur.io.internal.parquet.SnappyBlock;

/** Unpacks a Parquet page of a megabyte: our loop beside Aircompressor's. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
public class SnappyBenchmark {
  private static final int SIZE = 1 << 20;

  /** Whether the page holds whole numbers below a million, or doubles that use all their digits. */
  @Param({"true", "false"})
  public boolean whole;

  private final byte[] packed = new byte[2 * SIZE];
  private final byte[] page = new byte[SIZE + Long.BYTES];
  private int length;

  /** Packs the page. */
  @Setup
  public void pack() {
    SplittableRandom random = new SplittableRandom(1);
    ByteBuffer values = ByteBuffer.allocate(SIZE).order(ByteOrder.LITTLE_ENDIAN);
    while (values.hasRemaining()) {
      values.putLong(
          whole ? random.nextLong(1_000_000) : Double.doubleToLongBits(random.nextGaussian()));
    }
    length = new SnappyCompressor().compress(values.array(), 0, SIZE, packed, 0, packed.length);
  }

  /** The reader's loop. */
  @Benchmark
  public int ours() {
    return SnappyBlock.unpack(packed, 0, length, page);
  }

  /** The library that unpacks the other codecs. */
  @Benchmark
  public int library() {
    return new SnappyDecompressor().decompress(packed, 0, length, page, 0, SIZE);
  }
}
