package org.spatialsur.io.internal.parquet;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.spatialsur.internal.exchange.CellText;
import org.spatialsur.io.internal.json.JsonValue;

/** What pandas says of its frame, where the columns alone would mislead or lack something. */
final class PandasMetadata {
  private static final int EPOCH = 1970;
  private static final int QUARTERS = 4;

  private final JsonValue frame;
  private final Map<String, JsonValue> columns = new HashMap<>();

  PandasMetadata(ParquetFile file) {
    frame = file.json("pandas");
    for (JsonValue column : frame.get("columns").items()) {
      columns.put(column.get("field_name").text(), column);
    }
  }

  /** Returns the meaning of a column of periods, which are stored as counts since 1970; or null. */
  Meaning.@Nullable OfIntegers periods(String field) {
    String type = column(field).get("numpy_type").text();
    if (type.startsWith("period[Y") || type.startsWith("period[A")) {
      return (count, slots, at) -> slots.numbers()[at] = (double) (EPOCH + count);
    }
    if (type.startsWith("period[Q")) {
      return (count, slots, at) ->
          slots.set(
              at,
              (EPOCH + Math.floorDiv(count, QUARTERS))
                  + "Q"
                  + (Math.floorMod(count, QUARTERS) + 1));
    }
    return switch (type) {
      case "period[M]" ->
          (count, slots, at) -> slots.set(at, YearMonth.of(EPOCH, 1).plusMonths(count).toString());
      case "period[D]" ->
          (count, slots, at) -> slots.set(at, LocalDate.ofEpochDay(count).toString());
      default -> null;
    };
  }

  /** Returns the unit of a column that stays a bare count of time, such as period[W]; or null. */
  @Nullable String countedUnit(String field) {
    String type = column(field).get("numpy_type").text();
    boolean counted = type.startsWith("period[") || type.startsWith("timedelta");
    return counted && periods(field) == null ? type : null;
  }

  /** Returns the time zone of a column, or UTC if it has none that is known. */
  ZoneId zone(String field) {
    String name = column(field).get("metadata").get("timezone").text();
    try {
      return name.isEmpty() ? ZoneOffset.UTC : ZoneId.of(name);
    } catch (DateTimeException e) {
      return ZoneOffset.UTC;
    }
  }

  /** Returns each named index that is evenly spaced, and so is stored only as its ends. */
  Map<String, Slots> ranges(ParquetFile file) {
    long rows = file.rows();
    Map<String, Slots> ranges = new LinkedHashMap<>();
    for (JsonValue index : frame.get("index_columns").items()) {
      String name = index.get("name").text();
      double start = number(index, "start");
      double step = number(index, "step");
      // Another program may have dropped rows, and kept the metadata.
      boolean whole = Math.ceil((number(index, "stop") - start) / step) == rows;
      if (!name.isEmpty() && whole && !columns.containsKey(name)) {
        Slots slots = Slots.counted(file.bytes(), rows);
        Arrays.setAll(slots.numbers(), row -> start + step * row);
        ranges.put(name, slots);
      }
    }
    return ranges;
  }

  private JsonValue column(String field) {
    return columns.getOrDefault(field, JsonValue.ABSENT);
  }

  private static double number(JsonValue index, String name) {
    double value = CellText.decimal(index.get(name).text());
    return CellText.isWhole(value) ? value : Double.NaN;
  }
}
