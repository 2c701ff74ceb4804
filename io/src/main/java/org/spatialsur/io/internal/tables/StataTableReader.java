package org.spatialsur.io.internal.tables;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spatialsur.InputException;
import org.spatialsur.Table;
import org.spatialsur.internal.exchange.TableBuilder;
import org.spatialsur.internal.message.Names;
import org.spatialsur.internal.message.Remarks;

/** Reads the data of a Stata dta file. */
final class StataTableReader {
  private static final int WIDEST_STRING = 2045;

  /** Above the largest number of each whole type lie the missing values . and .a to .z. */
  private static final int LETTERED_MISSING = 26;

  private final String source;
  private final ByteBuffer bytes;
  private final StataHeader header;
  private final Remarks remarks;
  private final TextDecoder decoder;

  private StataTableReader(
      String source, ByteBuffer bytes, StataHeader header, TextDecoder decoder, Remarks remarks) {
    this.source = source;
    this.bytes = bytes;
    this.header = header;
    this.decoder = decoder;
    this.remarks = remarks;
  }

  static Table read(ByteSource source, TableSettings choices) {
    try {
      ByteBuffer bytes = ByteBuffer.wrap(source.bytes());
      StataHeader header = StataHeader.read(source.name(), bytes);
      return TextDecoder.table(
          source.name(),
          choices.encoding(),
          header.release() >= 118 ? StandardCharsets.UTF_8 : null,
          (decoder, remarks) ->
              new StataTableReader(source.name(), bytes, header, decoder, remarks)
                  .table(choices.decimal()));
    } catch (BufferUnderflowException
        | IndexOutOfBoundsException
        | IllegalArgumentException
        | ArithmeticException e) {
      throw new InputException(
          source.name()
              + " is cut short or damaged: its parts are not where its header says. Copy or save it again.",
          e);
    }
  }

  private TableBuilder table(char decimal) {
    int[] types = header.types();
    int length = Arrays.stream(types).map(StataTableReader::width).sum();
    checkSize(length);
    StataLongStrings longStrings = new StataLongStrings(bytes, header, decoder);
    int[] stored = variables(false);
    List<RawColumn> columns = new ArrayList<>();
    int offset = header.data();
    for (int v : stored) {
      boolean days = StataDates.unit(entry(header.formats(), v)) == 'd';
      RawColumn column = new RawColumn((int) header.rows());
      for (int row = 0; row < header.rows(); row++) {
        add(column, types[v], offset + row * length, days, longStrings);
      }
      columns.add(column);
      offset += width(types[v]);
    }
    if (stored.length < types.length) {
      remarks.note(
          "In %s, alias variables hold no values, and were left out; frunalias in Stata gives them values: %s."
              .formatted(source, Names.list(entries(header.names(), variables(true)))));
    }
    List<String> names = CellCleaner.names(source, entries(header.names(), stored), remarks);
    TableBuilder table =
        new DecimalMarkResolver(new TableBuilder(source, "observation", 1), decimal, true)
            .settle(names, columns, remarks);
    label(table, stored, names, offset + ((int) header.rows() - 1) * length);
    return table;
  }

  private int[] variables(boolean aliases) {
    return IntStream.range(0, header.types().length)
        .filter(v -> (header.types()[v] == StataHeader.ALIAS) == aliases)
        .toArray();
  }

  private void label(TableBuilder table, int[] stored, List<String> names, int endOfData) {
    List<String> setNames = entries(header.labels(), stored);
    Map<String, Map<Double, String>> sets = valueLabels(setNames, endOfData);
    List<String> labelled = new ArrayList<>();
    for (int c = 0; c < stored.length; c++) {
      DoubleFunction<@Nullable String> dates =
          StataDates.names(StataDates.unit(entry(header.formats(), stored[c])));
      Map<Double, String> labels = sets.get(setNames.get(c));
      if (dates != null) {
        table.nameDates(c, dates);
      } else if (labels != null) {
        table.labelValues(c, labels);
        labelled.add(names.get(c));
      }
    }
    if (!labelled.isEmpty()) {
      remarks.note(
          "In %s, columns with value labels hold their numeric codes, and factor(...) makes categories of them: %s."
              .formatted(source, Names.list(labelled)));
    }
  }

  /** The data are whole without their labels. */
  private Map<String, Map<Double, String>> valueLabels(List<String> wanted, int endOfData) {
    if (wanted.stream().allMatch(String::isEmpty)) {
      return Map.of();
    }
    try {
      bytes.position(header.isTagged() ? Math.toIntExact(header.valueLabels()) : endOfData);
      return StataValueLabels.read(bytes, header, Set.copyOf(wanted), decoder);
    } catch (BufferUnderflowException
        | IndexOutOfBoundsException
        | IllegalArgumentException
        | ArithmeticException e) {
      remarks.warn(
          "The value labels of " + source + " are cut short or damaged, and were left out.");
      return Map.of();
    }
  }

  private void checkSize(int length) {
    if (header.rows() < 0
        || header.rows() > (bytes.limit() - header.data()) / Math.max(1, length)) {
      throw new InputException(
          "%s is cut short or damaged: its header promises %s observations of %s bytes, but it has %s bytes in all. Copy or save it again."
              .formatted(source, Long.toUnsignedString(header.rows()), length, bytes.limit()));
    }
    if (header.isTagged()) {
      StataHeader.expect(bytes.position(header.data() + (int) header.rows() * length), "</data>");
    }
  }

  private static int width(int type) {
    return switch (type) {
      case StataHeader.ALIAS -> 0;
      case StataHeader.BYTE -> Byte.BYTES;
      case StataHeader.INT -> Short.BYTES;
      case StataHeader.LONG, StataHeader.FLOAT -> Integer.BYTES;
      case StataHeader.DOUBLE, StataHeader.LONG_STRING -> Long.BYTES;
      default -> {
        if (type < 1 || type > WIDEST_STRING) {
          throw new IllegalArgumentException("type " + type);
        }
        yield type;
      }
    };
  }

  private void add(RawColumn column, int type, int at, boolean days, StataLongStrings longStrings) {
    if (type == StataHeader.LONG_STRING) {
      column.add(longStrings.ofCell(at));
    } else if (type <= WIDEST_STRING) {
      column.add(decoder.text(bytes, at, type));
    } else {
      double value = number(type, at);
      String day = days ? StataDates.day(value) : null;
      if (day != null) {
        column.add(day);
      } else {
        column.addNumber(value);
      }
    }
  }

  private double number(int type, int at) {
    int lettered = header.release() >= 113 ? LETTERED_MISSING : 0;
    return switch (type) {
      case StataHeader.BYTE -> below(bytes.get(at), Byte.MAX_VALUE - lettered);
      case StataHeader.INT -> below(bytes.getShort(at), Short.MAX_VALUE - lettered);
      case StataHeader.LONG -> below(bytes.getInt(at), Integer.MAX_VALUE - lettered);
      case StataHeader.FLOAT -> below(bytes.getFloat(at), 0x1p127);
      default -> below(bytes.getDouble(at), 0x1p1023);
    };
  }

  private static double below(double value, double firstMissing) {
    return value < firstMissing ? value : Double.NaN;
  }

  private List<String> entries(StataHeader.StringArray part, int[] variables) {
    return Arrays.stream(variables).mapToObj(v -> entry(part, v)).toList();
  }

  private String entry(StataHeader.StringArray part, int variable) {
    return decoder.text(bytes, part.start() + variable * part.width(), part.width());
  }

  /** Stata's dta, of any release. */
  static final class DtaFormat implements TableFileFormat {
    @Override
    public boolean recognises(byte[] head, ByteSource source) {
      return StataHeader.recognises(head);
    }

    @Override
    public Table read(ByteSource source, TableSettings choices) {
      return StataTableReader.read(source, choices);
    }
  }
}
