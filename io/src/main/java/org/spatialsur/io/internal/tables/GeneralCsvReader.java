package org.spatialsur.io.internal.tables;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.spatialsur.InputException;
import org.spatialsur.Table;
import org.spatialsur.internal.exchange.TableBuilder;
import org.spatialsur.internal.message.Remarks;

/** Reads delimited text in any dialect. */
final class GeneralCsvReader {
  /** In the order in which they win a tie: a comma may also be a decimal mark. */
  static final String DELIMITERS = "\t;|,";

  private static final int HEAD_BYTES = 1 << 20;
  private static final int HEAD_ROWS = 200;

  private GeneralCsvReader() {}

  static Table read(ByteSource source, TableSettings choices) throws IOException {
    byte[] head = source.head(HEAD_BYTES);
    TextEncoding.requireText(head, source.name());
    Remarks remarks = new Remarks();
    Charset known = TextEncoding.marked(head);
    if (known == null) {
      known =
          TextEncoding.choose(wholeLines(head), source.name(), choices.encoding(), null, remarks);
    }
    try {
      return read(source, head, known != null ? known : StandardCharsets.UTF_8, choices, remarks);
    } catch (CharacterCodingException e) {
      if (known != null) {
        throw notEncodedIn(source, known, e);
      }
    }
    remarks = new Remarks();
    remarks.warn(TextEncoding.legacyWarning(source.name()));
    try {
      return read(source, head, TextEncoding.legacy(), choices, remarks);
    } catch (CharacterCodingException e) {
      throw notEncodedIn(source, StandardCharsets.UTF_8, e);
    }
  }

  /** The head of a long file may end within a letter. */
  private static byte[] wholeLines(byte[] head) {
    int end = head.length;
    while (head.length == HEAD_BYTES && end > 0 && head[end - 1] != '\n' && head[end - 1] != '\r') {
      end--;
    }
    return Arrays.copyOf(head, end);
  }

  static String openEndNote(String source) {
    return "The last line of "
        + source
        + " has no line end. If the file was cut short, its last value may be too.";
  }

  private static Table read(
      ByteSource source, byte[] head, Charset charset, TableSettings choices, Remarks remarks)
      throws IOException {
    String start = new String(head, charset);
    if (start.indexOf('\0') >= 0) {
      throw new InputException(TextEncoding.notText(source.name()));
    }
    // Excel's own way to name the delimiter.
    Matcher declared = Pattern.compile("\uFEFF?\"?sep=([^\"\\w])\"?[\r\n]").matcher(start);
    char delimiter = choices.delimiter();
    if (delimiter == 0) {
      delimiter = declared.lookingAt() ? declared.group(1).charAt(0) : delimiter(start, choices);
    }
    try (Reader reader = new InputStreamReader(source.open(), charset.newDecoder())) {
      CsvRows rows = new CsvRows(source.name(), reader, delimiter);
      TableBuilder table =
          new TableFinder(source.name(), false, remarks).read(rows, choices, delimiter != ';');
      if (rows.endsOpen()) {
        remarks.note(openEndNote(source.name()));
      }
      return table.build(remarks);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /** Returns the delimiter that splits most of the first rows into one number of fields. */
  private static char delimiter(String start, TableSettings choices) {
    char best = ',';
    int bestRows = 0;
    for (int i = 0; i < DELIMITERS.length(); i++) {
      char candidate = DELIMITERS.charAt(i);
      int rows = agreeingRows(start, candidate, choices.skip());
      if (rows > bestRows) {
        best = candidate;
        bestRows = rows;
      }
    }
    // Spaces are also in words, so they need a clear lead.
    return agreeingRows(start, ' ', choices.skip()) > 2 * bestRows + 1 ? ' ' : best;
  }

  private static int agreeingRows(String start, char delimiter, int skip) {
    Map<Integer, Integer> rowsByWidth = new HashMap<>();
    CsvRows rows = new CsvRows("", new StringReader(start), delimiter);
    int most = 0;
    try {
      for (int seen = 0; seen < HEAD_ROWS && rows.hasNext(); ) {
        RawRow row = rows.next();
        if (row.number() > skip && row.span() > 0) {
          seen++;
          int agreeing = rowsByWidth.merge(row.cells().size(), 1, Integer::sum);
          most = Math.max(most, row.cells().size() > 1 ? agreeing : 0);
        }
      }
      return most;
    } catch (InputException wrongDelimiterOrCutHead) {
      return most;
    }
  }

  private static InputException notEncodedIn(
      ByteSource source, Charset charset, IOException cause) {
    return new InputException(TextEncoding.notEncodedIn(source.name(), charset), cause);
  }
}
