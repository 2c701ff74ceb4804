package org.spatialsur.io.internal.weights;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.spatialsur.InputException;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.io.internal.tables.ByteSource;
import org.spatialsur.io.internal.tables.Packing;
import org.spatialsur.io.internal.tables.TextEncoding;

/** Loads a weights file or a map into memory. */
public final class FileBytes {
  private static final int CHUNK = 1 << 16;
  private static final int SCANNED = 512;
  private static final long HIGH_BITS = 0x8080808080808080L;

  private static final Pattern PASTED = Pattern.compile("[^,;\\t\\r\\n\u00A0]*+\u00A0");

  private FileBytes() {}

  /** Returns a file's extension in lower case, looking through .gz, .bz2 and .xz. */
  public static String extension(Path file) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    String unpacked = Packing.withoutEnding(name);
    return unpacked.contains(".") ? unpacked.substring(unpacked.lastIndexOf('.') + 1) : "";
  }

  /** Returns the file's content, unpacked if it is packed. */
  public static byte[] binary(Path file) {
    ByteSource source = ByteSource.of(file);
    byte[] stored = Files.isRegularFile(file) ? stored(file) : null;
    return stored == null ? source.bytes() : stored;
  }

  /** Returns a file's text in UTF-8 without a byte-order mark; plain ASCII is not copied. */
  public static byte[] utf8(byte[] bytes, String source, @Nullable Charset given, Remarks remarks) {
    TextEncoding.requireText(bytes, source);
    if (TextEncoding.marked(bytes) == null && !TextEncoding.shifts(given) && isAscii(bytes)) {
      return bytes;
    }
    String text = TextEncoding.text(bytes, source, given, remarks);
    // Text copied from a web page has no-break spaces, from the header on.
    boolean pasted = PASTED.matcher(text).lookingAt();
    text = pasted ? text.replace('\u00A0', ' ') : text;
    return text.replace("\uFEFF", "").getBytes(StandardCharsets.UTF_8);
  }

  /** Runs a reader, and explains a file that is too large for the heap. */
  public static <T> T withinHeap(Path file, Supplier<T> reader) {
    try {
      return reader.get();
    } catch (OutOfMemoryError e) {
      throw new InputException(
          "%s does not fit in Java's heap of %s MB. Give Java more with -Xmx."
              .formatted(file, Runtime.getRuntime().maxMemory() >> 20),
          e);
    }
  }

  /**
   * Fills one array of the right size; null leaves unpacking and failures to {@link ByteSource}.
   */
  private static byte @Nullable [] stored(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      long size = Files.size(file);
      if (size > WeightsLimits.FILE_BYTES) {
        throw new InputException(
            "%s is larger than the limit of %s bytes. Use fewer links, or a simpler map."
                .formatted(file, WeightsLimits.FILE_BYTES));
      }
      byte[] bytes = new byte[(int) size];
      for (int at = 0; at < bytes.length; at += CHUNK) {
        int length = Math.min(CHUNK, bytes.length - at);
        if (in.readNBytes(bytes, at, length) < length) {
          return null;
        }
      }
      return Packing.of(bytes) != Packing.NONE || in.read() >= 0 ? null : bytes;
    } catch (IOException e) {
      return null;
    }
  }

  /** Gathers the high bits of eight bytes at a time. */
  private static boolean isAscii(byte[] bytes) {
    LongBuffer words = ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder()).asLongBuffer();
    long[] run = new long[SCANNED];
    long bits = 0;
    while (words.remaining() >= SCANNED) {
      words.get(run);
      bits |= union(run);
    }
    for (int i = words.position() * Long.BYTES; i < bytes.length; i++) {
      bits |= bytes[i];
    }
    return (bits & HIGH_BITS) == 0;
  }

  private static long union(long[] run) {
    long bits = 0;
    for (long word : run) {
      bits |= word;
    }
    return bits;
  }
}
