package org.spatialsur.io.internal.parquet;

import static org.spatialsur.io.internal.parquet.ParquetInput.require;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;

/** Decodes the values of one column's pages, and hands them to their {@link Meaning}. */
final class ValueDecoder {
  private static final int INT96_BYTES = 12;

  private final ParquetBytes file;
  private final Type type;
  private final int width;
  private final Meaning meaning;
  private long[] words = new long[0];

  ValueDecoder(ParquetBytes file, SchemaElement element, Meaning meaning) {
    this.file = file;
    this.meaning = meaning;
    type = element.getType();
    width =
        switch (type) {
          case INT32, FLOAT -> Integer.BYTES;
          case INT64, DOUBLE -> Long.BYTES;
          case INT96 -> INT96_BYTES;
          case FIXED_LEN_BYTE_ARRAY -> element.getType_length();
          case BOOLEAN, BYTE_ARRAY -> 0;
        };
  }

  /** Fills {@code count} slots from the first on. */
  void decode(ByteBuffer in, Encoding encoding, Slots slots, int first, int count) {
    switch (encoding) {
      case PLAIN -> plain(in, slots, first, count);
      case BYTE_STREAM_SPLIT -> plain(interleaved(in, count), slots, first, count);
      case DELTA_LENGTH_BYTE_ARRAY -> strings(in, new long[count], slots, first);
      case DELTA_BYTE_ARRAY -> {
        long[] shared = new long[count];
        PackedIntegers.deltas(in, shared, count);
        strings(in, shared, slots, first);
      }
      case DELTA_BINARY_PACKED -> {
        require(type == Type.INT32 || type == Type.INT64, "only integers have deltas");
        PackedIntegers.deltas(in, words(count), count);
        integers(slots, first, count);
      }
      case RLE -> {
        require(type == Type.BOOLEAN, "only booleans have runs");
        PackedIntegers.runs(in.position(in.position() + Integer.BYTES), 1, words(count), count);
        integers(slots, first, count);
      }
      default -> throw new IllegalArgumentException("values cannot be in " + encoding);
    }
  }

  /** Fills slots with the values whose keys the page holds. */
  void lookUp(ByteBuffer in, Slots dictionary, Slots slots, int first, int count) {
    PackedIntegers.runs(in, in.get(), words(count), count);
    slots.lookUp(dictionary, words, first, count);
  }

  private void plain(ByteBuffer in, Slots slots, int first, int count) {
    double[] numbers = slots.numbers();
    switch (type) {
      case DOUBLE -> in.asDoubleBuffer().get(numbers, first, count);
      case FLOAT -> {
        float[] floats = new float[count];
        in.asFloatBuffer().get(floats);
        for (int i = 0; i < count; i++) {
          numbers[first + i] = floats[i];
        }
      }
      case BOOLEAN -> {
        PackedIntegers.bits(in, 1, words(count), 0, count);
        integers(slots, first, count);
      }
      case INT32 -> {
        PackedIntegers.bits(in, Integer.SIZE, words(count), 0, count);
        integers(slots, first, count);
      }
      case INT64 -> {
        in.asLongBuffer().get(words(count), 0, count);
        integers(slots, first, count);
      }
      default -> {
        for (int i = 0; i < count; i++) {
          int length = type == Type.BYTE_ARRAY ? in.getInt() : width;
          require(length >= 0 && length <= in.remaining(), "a value is longer than its page");
          meaning.bytes(PageBytes.array(in), in.position(), length, slots, first + i);
          in.position(in.position() + length);
        }
      }
    }
  }

  private void integers(Slots slots, int first, int count) {
    if (type == Type.INT32) {
      for (int i = 0; i < count; i++) {
        words[i] = (int) words[i];
      }
    }
    meaning.integers(words, count, slots, first);
  }

  /** Reads lengths and then strings, each of which starts with so many bytes of the one before. */
  private void strings(ByteBuffer in, long[] shared, Slots slots, int first) {
    require(type == Type.BYTE_ARRAY || type == Type.FIXED_LEN_BYTE_ARRAY, "these are no strings");
    PackedIntegers.deltas(in, words(shared.length), shared.length);
    byte[] value = new byte[0];
    int length = 0;
    for (int i = 0; i < shared.length; i++) {
      int kept = (int) shared[i];
      int added = (int) words[i];
      require(kept >= 0 && kept <= length && added >= 0 && added <= in.remaining(), "bad length");
      length = kept + added;
      require(type == Type.BYTE_ARRAY || length == width, "a value has another width");
      file.countPage(kept);
      value = value.length < length ? Arrays.copyOf(value, length) : value;
      in.get(value, kept, added);
      meaning.bytes(value, 0, length, slots, first + i);
    }
  }

  /** Undoes BYTE_STREAM_SPLIT, which stores all first bytes, then all second bytes, and so on. */
  private ByteBuffer interleaved(ByteBuffer in, int count) {
    require(width > 0 && (long) width * count == in.remaining(), "streams have another length");
    byte[] streams = PageBytes.array(in);
    byte[] values = PageBytes.fitting(new byte[0], in.remaining());
    for (int b = 0; b < width; b++) {
      int stream = in.position() + b * count;
      for (int i = 0; i < count; i++) {
        values[i * width + b] = streams[stream + i];
      }
    }
    return PageBytes.view(values, 0, in.remaining());
  }

  private long[] words(int count) {
    if (words.length < count) {
      words = new long[count];
    }
    return words;
  }
}
