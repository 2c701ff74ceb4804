package org.spatialsur.io.internal.tables;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;
import org.spatialsur.io.internal.IoOption;

/** Finds how text is encoded. */
public final class TextEncoding {
  private static final int LOOKED_AT = 512;

  private TextEncoding() {}

  /** Returns the code page that text is taken to have if it is not valid UTF-8. */
  public static Charset legacy() {
    return Charset.forName("windows-1252");
  }

  /**
   * Returns the encoding that a byte-order mark shows, or the zero bytes of UTF-16 without one; or
   * null. Decoding leaves the mark in the text as U+FEFF, or may remove it.
   */
  public static @Nullable Charset marked(byte[] head) {
    if (startsWith(head, 0xEF, 0xBB, 0xBF)) {
      return UTF_8;
    }
    if (startsWith(head, 0xFF, 0xFE, 0, 0)) {
      return Charset.forName("UTF-32LE");
    }
    if (startsWith(head, 0, 0, 0xFE, 0xFF)) {
      return Charset.forName("UTF-32BE");
    }
    if (startsWith(head, 0xFF, 0xFE) || hasZerosOnlyAt(head, 1)) {
      return UTF_16LE;
    }
    return startsWith(head, 0xFE, 0xFF) || hasZerosOnlyAt(head, 0) ? UTF_16BE : null;
  }

  /** Returns bytes as UTF-8 text, or null if they are not valid in it. */
  public static @Nullable String utf8(byte[] bytes, int from, int to) {
    String text = new String(bytes, from, to - from, UTF_8);
    try {
      // The replacement character marks bad bytes, unless the text itself holds it.
      return text.indexOf('\uFFFD') < 0
          ? text
          : UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes, from, to - from)).toString();
    } catch (CharacterCodingException e) {
      return null;
    }
  }

  static String legacyWarning(String source) {
    return source
        + " is not UTF-8, and was read as Windows-1252. If its names look wrong, give its code"
        + " page with "
        + IoOption.ENCODING
        + ".";
  }

  static boolean startsWith(byte[] head, int... prefix) {
    for (int i = 0; i < prefix.length; i++) {
      if (i >= head.length || (head[i] & 0xFF) != prefix[i]) {
        return false;
      }
    }
    return true;
  }

  private static boolean hasZerosOnlyAt(byte[] head, int parity) {
    int length = Math.min(head.length, LOOKED_AT);
    int[] zeros = new int[2];
    for (int i = 0; i < length; i++) {
      zeros[i % 2] += head[i] == 0 ? 1 : 0;
    }
    return 4 * zeros[parity] > length && 20 * zeros[1 - parity] < zeros[parity];
  }
}
