package org.spatialsur.benchmarks;

import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.spatialsur.Table;
import org.spatialsur.io.Tables;
import org.spatialsur.io.WeightsFiles;

/** Reads a table and any weights side by side, as the command does, and nothing more. */
public final class ReadFiles {
  private ReadFiles() {}

  /** Takes the table, and perhaps the weights. */
  public static void main(String[] args) {
    CompletableFuture<Table> table =
        CompletableFuture.supplyAsync(
            () -> Tables.read(Path.of(args[0])), task -> new Thread(task).start());
    int units = args.length > 1 ? WeightsFiles.read(Path.of(args[1])).units() : 0;
    System.out.println(table.join().rows() + " rows, " + units + " units");
  }
}
