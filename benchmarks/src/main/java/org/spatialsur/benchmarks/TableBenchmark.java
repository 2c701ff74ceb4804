package org.spatialsur.benchmarks;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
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
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.spatialsur.Table;
import org.spatialsur.io.Tables;
import shaded.parquet.org.apache.thrift.TException;

/** Reads a million rows of an id and twelve numbers: our reader beside the libraries' parsers. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 1)
@Measurement(iterations = 3)
@Fork(
    value = 1,
    jvmArgsAppend = {"-Xmx2g", "-XX:+UseSerialGC"})
@SuppressWarnings("NullAway.Init")
public class TableBenchmark {
  private static final int ROWS = 1_000_000;
  private static final int COLUMNS = 13;

  /** Digits after the point; sixteen are what a double needs to be written without loss. */
  @Param({"8", "16"})
  public int decimals;

  private Path file;
  private Path parquet;

  /** Writes the table as CSV and as Parquet. */
  @Setup
  public void write() throws IOException, TException {
    file = Files.createTempFile("spatialsur-table", ".csv");
    SplittableRandom random = new SplittableRandom(1);
    long bound = 4 * (long) Math.pow(10, decimals);
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write("id,a,b,c,d,e,f,g,h,i,j,k,l\n");
      for (int row = 1; row <= ROWS; row++) {
        StringBuilder line = new StringBuilder().append(row);
        for (int c = 1; c < COLUMNS; c++) {
          line.append(',')
              .append(BigDecimal.valueOf(random.nextLong(-bound, bound), decimals).toPlainString());
        }
        out.append(line.append('\n'));
      }
    }
    parquet = Files.createTempFile("spatialsur-table", ".parquet");
    ParquetCopy.write(Tables.read(file), parquet);
  }

  /** Removes the files. */
  @TearDown
  public void delete() throws IOException {
    Files.delete(file);
    Files.delete(parquet);
  }

  /** The fast path, on all processors. */
  @Benchmark
  public Table ours() {
    return Tables.read(file);
  }

  /** The fast path on one processor, as the libraries run. */
  @Benchmark
  @Fork(
      value = 1,
      jvmArgsAppend = {"-Xmx2g", "-XX:+UseSerialGC", "-XX:ActiveProcessorCount=1"})
  public Table oursOnOneThread() {
    return Tables.read(file);
  }

  /** The same table from Parquet, on all processors. */
  @Benchmark
  public Table oursFromParquet() {
    return Tables.read(parquet);
  }

  /** FastCSV and FastDoubleParser, which are told the number of rows and check nothing. */
  @Benchmark
  public double[][] libraries() throws IOException {
    double[][] columns = new double[COLUMNS][ROWS];
    try (CsvReader<CsvRecord> records = CsvReader.builder().ofCsvRecord(file)) {
      int row = -1;
      for (CsvRecord record : records) {
        for (int c = 0; row >= 0 && c < COLUMNS; c++) {
          columns[c][row] = JavaDoubleParser.parseDouble(record.getField(c));
        }
        row++;
      }
    }
    return columns;
  }
}
