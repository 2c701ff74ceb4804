package org.spatialsur.io.internal.parquet;

import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.Map;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.TimestampType;
import org.apache.parquet.format.Type;
import org.jspecify.annotations.Nullable;

/** Spells dates and times as ISO 8601 does. */
final class ParquetTimes {
  private static final long MILLIS = 1_000;
  private static final long MICROS = 1_000_000;
  private static final long NANOS = 1_000_000_000;
  private static final long JULIAN_DAY_OF_1970 = 2_440_588;

  private ParquetTimes() {}

  /** Returns the meaning of a column of dates or times, and null for any other. */
  static @Nullable Meaning of(SchemaElement element, LogicalType logical, ZoneId zone) {
    ConvertedType old = element.getConverted_type();
    if (element.getType() == Type.INT96) {
      return new Timestamps(NANOS, null);
    }
    if (logical.isSetDATE() || old == ConvertedType.DATE) {
      return (Meaning.OfIntegers)
          (days, slots, at) -> slots.set(at, LocalDate.ofEpochDay(days).toString());
    }
    if (logical.isSetTIMESTAMP()) {
      TimestampType type = logical.getTIMESTAMP();
      return new Timestamps(perSecond(type.getUnit()), type.isIsAdjustedToUTC() ? zone : null);
    }
    if (logical.isSetTIME()) {
      return clock(perSecond(logical.getTIME().getUnit()));
    }
    if (old == null) {
      return null;
    }
    return switch (old) {
      case TIMESTAMP_MILLIS -> new Timestamps(MILLIS, zone);
      case TIMESTAMP_MICROS -> new Timestamps(MICROS, zone);
      case TIME_MILLIS -> clock(MILLIS);
      case TIME_MICROS -> clock(MICROS);
      default -> null;
    };
  }

  private static long perSecond(TimeUnit unit) {
    return unit.isSetMILLIS() ? MILLIS : unit.isSetMICROS() ? MICROS : NANOS;
  }

  private static Meaning.OfIntegers clock(long perSecond) {
    return (ticks, slots, at) -> {
      LocalTime time = LocalTime.MIDNIGHT.plusNanos(ticks * (NANOS / perSecond));
      slots.set(at, DateTimeFormatter.ISO_LOCAL_TIME.format(time));
    };
  }

  /** Timestamps, which are dates if all are midnights: pandas keeps its dates so. */
  private static final class Timestamps implements Meaning {
    private final long perSecond;
    private final @Nullable ZoneId zone;
    private boolean midnights = true;

    /** With a zone, values are in UTC, and midnights are those of the zone. */
    Timestamps(long perSecond, @Nullable ZoneId zone) {
      this.perSecond = perSecond;
      this.zone = zone;
    }

    @Override
    public void integer(long ticks, Slots slots, int slot) {
      int nanos = (int) (Math.floorMod(ticks, perSecond) * (NANOS / perSecond));
      long seconds = Math.floorDiv(ticks, perSecond);
      set(LocalDateTime.ofEpochSecond(seconds, nanos, ZoneOffset.UTC), slots, slot);
    }

    /** Spark and Impala store the nanosecond of the day, and then the Julian day. */
    @Override
    public void bytes(byte[] bytes, int from, int length, Slots slots, int slot) {
      ByteBuffer value = PageBytes.view(bytes, from, length);
      long nanos = value.getLong();
      LocalDate day = LocalDate.ofEpochDay(value.getInt() - JULIAN_DAY_OF_1970);
      set(day.atStartOfDay().plusNanos(nanos), slots, slot);
    }

    @Override
    public boolean finish(Slots slots) {
      @Nullable Object[] cells = slots.others();
      Map<LocalDateTime, String> spelled = new HashMap<>();
      for (int row = 0; cells != null && row < cells.length; row++) {
        if (cells[row] instanceof LocalDateTime time) {
          cells[row] = spelled.computeIfAbsent(time, this::spell);
        }
      }
      return true;
    }

    private void set(LocalDateTime time, Slots slots, int slot) {
      midnights = midnights && local(time).toLocalTime().equals(LocalTime.MIDNIGHT);
      slots.set(slot, time);
    }

    private String spell(LocalDateTime time) {
      return midnights
          ? local(time).toLocalDate().toString()
          : DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time) + (zone == null ? "" : "Z");
    }

    private LocalDateTime local(LocalDateTime time) {
      return zone == null ? time : LocalDateTime.ofInstant(time.toInstant(ZoneOffset.UTC), zone);
    }
  }
}
