package org.spatialsur.io.internal.simulation;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.io.Writer;
import java.util.stream.Collectors;
import org.spatialsur.Table;
import org.spatialsur.internal.exchange.ParallelWork;
import org.spatialsur.internal.exchange.TableView;

/** Writes a table as CSV that reads back to the same values, so no cell is escaped or rounded. */
public final class TableCsv {
  private static final int ROWS_A_CHUNK = 4096;

  private TableCsv() {}

  /** Printing numbers is most of the work, so chunks of rows are printed in parallel. */
  public static void write(Table table, Writer out) throws IOException {
    TableView cells = TableView.of(table);
    out.write(table.columnNames().stream().map(TableCsv::quoted).collect(Collectors.joining(",")));
    out.write('\n');
    int threads = Runtime.getRuntime().availableProcessors();
    String[] chunks = new String[4 * threads];
    for (long row = 0; row < table.rows(); row += (long) chunks.length * ROWS_A_CHUNK) {
      long first = row;
      ParallelWork.forEach(
          threads,
          chunks.length,
          c -> chunks[c] = chunk(table, cells, first + (long) c * ROWS_A_CHUNK));
      for (String chunk : chunks) {
        out.write(chunk);
      }
    }
  }

  private static String chunk(Table table, TableView cells, long first) {
    int columns = table.columnNames().size();
    StringBuilder text = new StringBuilder();
    for (long row = first; row < Math.min(first + ROWS_A_CHUNK, table.rows()); row++) {
      for (int column = 0; column < columns; column++) {
        append(text, cells, column, (int) row);
        text.append(',');
      }
      text.setCharAt(text.length() - 1, '\n');
    }
    return text.toString();
  }

  private static void append(StringBuilder text, TableView cells, int column, int row) {
    double value = cells.number(column, row);
    if (cells.keepsSpelling(column) || !Double.isFinite(value)) {
      text.append(quoted(cells.text(column, row)));
    } else if (value == (double) (long) value) {
      text.append((long) value);
    } else {
      text.append(NumberOutput.toString(value, true));
    }
  }

  private static String quoted(String cell) {
    boolean plain = cell.chars().noneMatch(c -> ",\"\n\r;\t|".indexOf(c) >= 0);
    return plain ? cell : '"' + cell.replace("\"", "\"\"") + '"';
  }
}
