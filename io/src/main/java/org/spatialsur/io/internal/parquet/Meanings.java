package org.spatialsur.io.internal.parquet;

import static org.spatialsur.io.internal.parquet.ParquetInput.require;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.UUID;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;
import org.jspecify.annotations.Nullable;

/** Says what a column's values mean, from its logical type or the older converted type. */
final class Meanings {
  /** From here on a double cannot tell each whole number from the next, so ids are kept as text. */
  private static final long INEXACT = 1L << 53;

  private static final int UUID_BYTES = 16;

  private Meanings() {}

  /** Returns the meaning of a column, or null if it holds shapes or other values of many parts. */
  static @Nullable Meaning of(ParquetLeaf leaf, ZoneId zone) {
    SchemaElement element = leaf.element();
    LogicalType logical = leaf.logical();
    ConvertedType old = element.getConverted_type();
    if (logical.isSetDECIMAL() || old == ConvertedType.DECIMAL) {
      return new Decimal(
          logical.isSetDECIMAL() ? logical.getDECIMAL().getScale() : element.getScale());
    }
    Meaning time = ParquetTimes.of(element, logical, zone);
    if (time != null) {
      return time;
    }
    return switch (element.getType()) {
      case BOOLEAN ->
          (Meaning.OfIntegers) (value, slots, at) -> slots.set(at, value == 0 ? "FALSE" : "TRUE");
      case BYTE_ARRAY, FIXED_LEN_BYTE_ARRAY -> ofBytes(logical, old);
      default -> new Whole(isUnsigned(logical, old), element.getType() == Type.INT32);
    };
  }

  private static boolean isUnsigned(LogicalType logical, @Nullable ConvertedType old) {
    return logical.isSetINTEGER()
        ? !logical.getINTEGER().isIsSigned()
        : old == ConvertedType.UINT_32 || old == ConvertedType.UINT_64;
  }

  private static @Nullable Meaning ofBytes(LogicalType logical, @Nullable ConvertedType old) {
    if (logical.isSetUUID()) {
      return (Meaning.OfBytes) Meanings::uuid;
    }
    if (logical.isSetFLOAT16()) {
      return (Meaning.OfBytes) Meanings::half;
    }
    if (logical.isSetSTRING()
        || logical.isSetENUM()
        || logical.isSetJSON()
        || old == ConvertedType.UTF8
        || old == ConvertedType.ENUM
        || old == ConvertedType.JSON) {
      return new Text(true);
    }
    return logical.isSet() || old != null ? null : new Text(false);
  }

  private static void uuid(byte[] bytes, int from, int length, Slots slots, int slot) {
    require(length == UUID_BYTES, "a UUID has another length");
    ByteBuffer value = ByteBuffer.wrap(bytes, from, length);
    slots.set(slot, new UUID(value.getLong(), value.getLong()).toString());
  }

  /** A half has a sign, five bits of exponent and ten of fraction. */
  private static void half(byte[] bytes, int from, int length, Slots slots, int slot) {
    require(length == Short.BYTES, "a half has another length");
    short bits = PageBytes.view(bytes, from, length).getShort();
    int exponent = (bits >> 10) & 0x1F;
    int fraction = bits & 0x3FF;
    double size =
        switch (exponent) {
          case 0 -> fraction * 0x1p-24;
          case 0x1F -> fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
          default -> Math.scalb(1024.0 + fraction, exponent - 25);
        };
    slots.numbers()[slot] = bits < 0 ? -size : size;
  }

  private record Whole(boolean unsigned, boolean narrow) implements Meaning {
    @Override
    public void integers(long[] values, int count, Slots slots, int first) {
      double[] numbers = slots.numbers();
      long mask = unsigned && narrow ? 0xFFFFFFFFL : -1;
      long least = unsigned ? 0 : 1 - INEXACT;
      for (int i = 0; i < count; i++) {
        long value = values[i] & mask;
        if (value >= least && value < INEXACT) {
          numbers[first + i] = (double) value;
        } else {
          slots.set(first + i, unsigned ? Long.toUnsignedString(value) : Long.toString(value));
        }
      }
    }
  }

  /** Whole numbers that are to be divided by a power of ten. */
  private static final class Decimal implements Meaning {
    private static final int EXACT_POWERS = 22;
    private static final int LONGEST = 128;

    private final int scale;
    private final double divisor;

    Decimal(int scale) {
      this.scale = scale;
      divisor = scale >= 0 && scale <= EXACT_POWERS ? Math.pow(10, scale) : 0;
    }

    @Override
    public void integer(long value, Slots slots, int slot) {
      if (divisor > 0 && value < INEXACT && value > -INEXACT) {
        slots.numbers()[slot] = (double) value / divisor;
      } else {
        set(BigInteger.valueOf(value), slots, slot);
      }
    }

    @Override
    public void bytes(byte[] bytes, int from, int length, Slots slots, int slot) {
      require(length <= LONGEST, "a decimal is too long");
      BigInteger value = new BigInteger(bytes, from, length);
      if (value.bitLength() < Long.SIZE) {
        integer(value.longValue(), slots, slot);
      } else {
        set(value, slots, slot);
      }
    }

    private void set(BigInteger digits, Slots slots, int slot) {
      require(Math.abs((long) scale) <= LONGEST, "a decimal has too many places");
      BigDecimal value = new BigDecimal(digits, scale).stripTrailingZeros();
      if (value.scale() <= 0) {
        slots.set(slot, value.toPlainString());
      } else {
        slots.numbers()[slot] = Double.parseDouble(value.toString());
      }
    }
  }

  /**
   * Strings, of which those beyond ASCII stay bytes for the table's decoder. Older writers do not
   * declare strings, so bare bytes are text unless one is a control character.
   */
  private static final class Text implements Meaning {
    private final boolean declared;
    private boolean binary;

    Text(boolean declared) {
      this.declared = declared;
    }

    @Override
    public void bytes(byte[] bytes, int from, int length, Slots slots, int slot) {
      boolean ascii = true;
      for (int at = from; !binary && at < from + length; at++) {
        ascii &= bytes[at] >= 0;
        binary = !declared && bytes[at] >= 0 && bytes[at] < '\t';
      }
      if (!binary) {
        slots.set(
            slot,
            ascii
                ? new String(bytes, from, length, StandardCharsets.ISO_8859_1)
                : Arrays.copyOfRange(bytes, from, from + length));
      }
    }

    @Override
    public boolean finish(Slots slots) {
      return !binary;
    }
  }
}
