package org.spatialsur.io.internal.tables;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import org.spatialsur.InputException;
import org.spatialsur.Table;
import org.spatialsur.internal.exchange.CellText;
import org.spatialsur.internal.message.Names;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.io.internal.IoOption;

/** Reads one sheet of an xlsx workbook: the stored values, and not their display. */
final class XlsxReader {
  /** Quoted text, escapes, and colours or locales in brackets say nothing of a format's kind. */
  private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\\\.|\\[[^\\]]*\\]");

  private static final int SHEET_DIGITS = 4;
  private static final double LAST_DATE = 2_958_465;

  private final String source;
  private final Remarks remarks = new Remarks();
  private final Map<String, Boolean> dateFormats = new HashMap<>();

  private XlsxReader(String source) {
    this.source = source;
  }

  static Table read(ByteSource source, TableSettings choices) {
    byte[] bytes = source.bytes();
    try {
      checkArchive(source);
      try (ReadableWorkbook workbook =
          new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(true, true))) {
        Sheet sheet = choose(source.name(), workbook.getSheets().toList(), choices.sheet());
        return new XlsxReader(source.name() + ", sheet " + sheet.getName()).table(sheet, choices);
      }
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      // The library reports damage with unchecked exceptions of many kinds.
      throw new InputException(
          source.name()
              + " is cut short or damaged, and cannot be read as xlsx. Save it again, or as CSV.",
          e);
    }
  }

  private static void checkArchive(ByteSource source) throws IOException {
    try (ZipArchive zip = ZipArchive.of(source)) {
      if (!zip.has("[Content_Types].xml") || zip.has("xl/workbook.bin")) {
        throw new InputException(
            source.name()
                + " is a zip archive, but not an xlsx workbook. Unpack it, or save it as xlsx or CSV.");
      }
      for (String path : zip.names()) {
        try (InputStream in = zip.open(path)) {
          in.transferTo(OutputStream.nullOutputStream());
        }
      }
    }
  }

  private static Sheet choose(String source, List<Sheet> sheets, @Nullable String wanted)
      throws IOException {
    List<String> names = sheets.stream().map(Sheet::getName).toList();
    if (wanted != null) {
      int index = names.indexOf(wanted);
      if (index < 0 && wanted.length() <= SHEET_DIGITS) {
        index = (int) CellText.whole(wanted) - 1;
      }
      if (index < 0 || index >= sheets.size()) {
        throw new InputException(
            "%s has no sheet %s. Its sheets are %s.".formatted(source, wanted, Names.list(names)));
      }
      return sheets.get(index);
    }
    List<Sheet> filled = new ArrayList<>();
    for (Sheet sheet : sheets) {
      if (sheet.getVisibility() == SheetVisibility.VISIBLE && hasCells(sheet)) {
        filled.add(sheet);
      }
    }
    if (filled.size() > 1) {
      throw new InputException(
          "%s has several sheets: %s. Choose one with %s."
              .formatted(
                  source,
                  Names.list(filled.stream().map(Sheet::getName).toList()),
                  IoOption.SHEET));
    }
    return filled.isEmpty() ? sheets.get(0) : filled.get(0);
  }

  private static boolean hasCells(Sheet sheet) throws IOException {
    try (Stream<Row> rows = sheet.openStream()) {
      return rows.anyMatch(row -> row.getFirstNonEmptyCell().isPresent());
    }
  }

  private Table table(Sheet sheet, TableSettings choices) throws IOException {
    try (Stream<Row> rows = sheet.openStream()) {
      return new TableFinder(source, true, remarks)
          .read(rows.map(this::row).iterator(), choices, true)
          .build(remarks);
    }
  }

  private RawRow row(Row row) {
    TableLimits.checkColumns(source, row.getCellCount());
    if (row.isHidden()) {
      remarks.note(source + " has hidden rows, which were read like the others.");
    }
    List<String> cells = new ArrayList<>();
    BitSet numbers = new BitSet();
    for (Cell cell : row) {
      Object value = cell == null ? null : cell.getValue();
      if (value instanceof BigDecimal number && isDate(cell, number.doubleValue())) {
        cells.add(date(cell.asDate()));
      } else if (value instanceof BigDecimal number) {
        numbers.set(cells.size(), Double.isFinite(number.doubleValue()));
        cells.add(CellText.print(number.doubleValue()));
      } else if (value instanceof Boolean truth) {
        cells.add(truth ? "TRUE" : "FALSE");
      } else {
        cells.add(
            cell == null || cell.getRawValue() == null ? "" : CellCleaner.trim(cell.getRawValue()));
      }
    }
    return new RawRow(row.getRowNum(), cells, numbers);
  }

  private boolean isDate(Cell cell, double value) {
    Integer id = cell.getDataFormatId();
    if (id == null || value < 0 || value > LAST_DATE) {
      return false;
    }
    String format = cell.getDataFormatString();
    if (format == null) {
      // The built-in formats of dates, by ECMA-376.
      return (id >= 14 && id <= 17) || id == 22;
    }
    return dateFormats.computeIfAbsent(
        format, text -> LITERALS.matcher(text).replaceAll("").matches("(?is).*[dy].*"));
  }

  private static String date(LocalDateTime moment) {
    return moment.toLocalTime().equals(LocalTime.MIDNIGHT)
        ? moment.toLocalDate().toString()
        : moment.toString();
  }

  /** Any zip archive; the reader tells the others from a workbook. */
  static final class XlsxFormat implements TableFileFormat {
    @Override
    public boolean recognises(byte[] head, ByteSource source) {
      return TextEncoding.startsWith(head, 'P', 'K', 3, 4);
    }

    @Override
    public boolean hasSheets() {
      return true;
    }

    @Override
    public Table read(ByteSource source, TableSettings choices) {
      return XlsxReader.read(source, choices);
    }
  }
}
