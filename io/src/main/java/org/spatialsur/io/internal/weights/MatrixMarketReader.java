package org.spatialsur.io.internal.weights;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.spatialsur.InputException;
import org.spatialsur.Weights;

/** Reads the Matrix Market exchange format: coordinate or array, general or symmetric. */
final class MatrixMarketReader {
  /** The format has no ids, so ours go in comments, which other readers skip. */
  static final String ID = "%unit";

  static final String ID_COLUMN = "%id-column";

  private static final Pattern SUPPORTED =
      Pattern.compile(
          "%%matrixmarket matrix (coordinate|array) (real|double|integer|unsigned-integer|pattern) (general|symmetric|hermitian)");
  private static final int SHORTEST_ENTRY_BYTES = 2;

  private final FieldCursor fields;
  private final LinkValueReader reading;
  private final boolean symmetric;
  private final LinkList links = new LinkList();
  private final List<String> ids = new ArrayList<>();

  private MatrixMarketReader(FieldCursor fields, LinkValueReader reading, boolean symmetric) {
    this.fields = fields;
    this.reading = reading;
    this.symmetric = symmetric;
  }

  /** Reads from the banner, where the cursor stands. */
  static Weights read(FieldCursor fields, LinkValueReader reading) {
    Matcher kind = SUPPORTED.matcher(String.join(" ", fields.rest()).toLowerCase(Locale.ROOT));
    if (!kind.matches()) {
      throw fields.error(
          "the first line should be '%%MatrixMarket matrix coordinate real general', or have array, integer, pattern or symmetric in it. Complex and skew-symmetric matrices are not weights.");
    }
    MatrixMarketReader reader =
        new MatrixMarketReader(fields, reading, !kind.group(3).equals("general"));
    int units =
        kind.group(1).equals("array")
            ? reader.readArray()
            : reader.readCoordinates(kind.group(2).equals("pattern"));
    if (reader.nextLine()) {
      throw fields.error("the file has more entries than its size line says. Correct that line.");
    }
    if (reader.ids.isEmpty()) {
      return reading.unlabelled(units, reader.links);
    }
    if (reader.ids.size() != units) {
      throw new InputException(
          "%s has %s rows, but %s comments with an id. Correct or remove them."
              .formatted(reading.builder().source(), units, reader.ids.size()));
    }
    return reading.labelled(reading.builder().distinct(reader.ids), reader.links);
  }

  private int readCoordinates(boolean pattern) {
    long units = readSide();
    long entries = count("the number of entries");
    requireRoom(entries);
    if (units > 2 * entries + WeightsLimits.UNNAMED_UNITS) {
      throw fields.error(
          "%s rows with %s entries is past the limit of %s units without links. Correct the size line."
              .formatted(units, entries, WeightsLimits.UNNAMED_UNITS));
    }
    for (long entry = 0; entry < entries; entry++) {
      requireLine(entry, entries);
      int row = position(units);
      int column = position(units);
      add(row, column, pattern ? 1 : value(row == column));
      requireLineEnd();
    }
    return (int) units;
  }

  /** An array lists columns in turn; a symmetric one only from the diagonal down. */
  private int readArray() {
    long units = readSide();
    requireRoom(units);
    long entries = symmetric ? units * (units + 1) / 2 : units * units;
    requireRoom(entries);
    long entry = 0;
    for (int column = 0; column < units; column++) {
      for (int row = symmetric ? column : 0; row < units; row++) {
        requireLine(entry++, entries);
        double value = value(row == column);
        if (value != 0) {
          add(row, column, value);
        }
        requireLineEnd();
      }
    }
    return (int) units;
  }

  private long readSide() {
    if (!nextLine()) {
      throw fields.error("the size line is missing. The file may be cut short; export it again.");
    }
    long rows = count("the number of rows");
    long columns = count("the number of columns");
    if (rows != columns) {
      throw fields.error(
          "the matrix has %s rows and %s columns. Give a square one.".formatted(rows, columns));
    }
    return rows;
  }

  private void add(int row, int column, double value) {
    links.add(row, column, value);
    if (symmetric && row != column) {
      links.add(column, row, value);
    }
  }

  private double value(boolean diagonal) {
    if (!fields.next()) {
      throw fields.error("the entry has no value. Add it; the file may be cut short.");
    }
    double value = reading.numberOrNaN(fields);
    if (Double.isNaN(value) && !diagonal) {
      throw WeightParser.notANumber(fields);
    }
    return value;
  }

  private int position(long units) {
    long position = count("a row or column number");
    if (position < 1 || position > units) {
      throw fields.error(
          "%s is not a row or column. Number them from 1 to %s.".formatted(position, units));
    }
    return (int) position - 1;
  }

  private long count(String meaning) {
    long count = fields.next() ? IdNumbering.whole(fields) : -1;
    if (count < 0) {
      throw fields.error("expected " + meaning + ". Write it as a whole number.");
    }
    return count;
  }

  private void requireRoom(long entries) {
    if (entries > fields.remainingBytes() / SHORTEST_ENTRY_BYTES) {
      throw fields.error(
          "the size line promises more than the file can hold. It may be cut short; export it again.");
    }
  }

  private void requireLine(long found, long entries) {
    if (!nextLine()) {
      throw fields.error(
          "the file ends after %s of its %s entries. It may be cut short; export it again."
              .formatted(found, entries));
    }
  }

  private void requireLineEnd() {
    if (fields.next()) {
      throw fields.error(
          fields.shown() + " is one field too many for the kind of matrix in line 1. Remove it.");
    }
  }

  private boolean nextLine() {
    boolean more = fields.nextLine();
    while (more && fields.startsWith('%')) {
      readComment();
      more = fields.nextLine();
    }
    return more;
  }

  private void readComment() {
    if (fields.next() && fields.is(ID) && fields.countFields() == 1 && fields.next()) {
      ids.add(fields.text());
    } else if (fields.is(ID_COLUMN) && fields.next()) {
      reading.builder().nameIdColumn(fields.text());
    }
  }

  /** Known by its extension or its banner. */
  static final class MatrixMarketFormat implements WeightsFileFormat {
    @Override
    public List<String> extensions() {
      return List.of("mtx");
    }

    @Override
    public boolean recognises(WeightsInput input) {
      return input.text().startsWith('%');
    }

    @Override
    public Weights read(WeightsInput input, LinkValueReader reading) {
      return MatrixMarketReader.read(input.text(), reading);
    }
  }
}
