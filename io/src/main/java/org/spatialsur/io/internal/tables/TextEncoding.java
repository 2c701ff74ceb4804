package org.spatialsur.io.internal.tables;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;
import org.spatialsur.InputException;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.io.internal.IoOption;

/** Finds how text is encoded. */
public final class TextEncoding {
  private static final int LOOKED_AT = 512;
  private static final int BEYOND_CHANCE = 8;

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
    return decode(bytes, from, to, UTF_8);
  }

  /** Tells whether an encoding spells other scripts in the bytes of ASCII, as ISO 2022 does. */
  public static boolean shifts(@Nullable Charset charset) {
    return charset != null && charset.name().contains("2022");
  }

  /** Refuses a file whose start has more control characters than any text. */
  public static void requireText(byte[] head, String source) {
    Charset marked = marked(head);
    String start =
        new String(head, 0, Math.min(head.length, LOOKED_AT), marked != null ? marked : ISO_8859_1);
    int controls = 0;
    for (int i = 0; i < start.length(); i++) {
      // Code 1 and the last few serve as delimiters, and in ISO 2022.
      char c = start.charAt(i);
      controls += (c < '\t' || (c > '\r' && c < 0x1A)) && c != 1 ? 1 : 0;
    }
    if (controls > 2 + start.length() / 50) {
      throw new InputException(notText(source));
    }
  }

  static String notText(String source) {
    return source
        + " holds zero bytes or other control bytes, so it is damaged, or a binary file of a kind"
        + " that is not read. Save it as CSV from the program that wrote it.";
  }

  /** Decodes a whole text file. Its byte-order mark, if any, may stay as U+FEFF. */
  public static String text(byte[] bytes, String source, @Nullable Charset given, Remarks remarks) {
    Charset marked = marked(bytes);
    Charset known = marked != null ? marked : choose(bytes, source, given, null, remarks);
    Charset expected = known != null ? known : UTF_8;
    String text = decode(bytes, 0, bytes.length, expected);
    if (text == null && known == null) {
      remarks.warn(legacyWarning(source));
      text = decode(bytes, 0, bytes.length, legacy());
    }
    if (text == null) {
      throw new InputException(notEncodedIn(source, expected));
    }
    return text;
  }

  /**
   * Returns the encoding of a file with this text in it, or null if none is named. One option
   * serves all the files of a command, and headers are often wrong. So the user's encoding gives
   * way to the file's own if only that fits, and both give way to text that is plainly UTF-8.
   */
  static @Nullable Charset choose(
      byte[] sample,
      String source,
      @Nullable Charset given,
      @Nullable Charset declared,
      Remarks remarks) {
    Charset named = given != null ? given : declared;
    if (named == null) {
      return null;
    }
    String asNamed = decode(sample, 0, sample.length, named);
    String asUtf8 = utf8(sample, 0, sample.length);
    if (asUtf8 != null && !asUtf8.equals(asNamed) && !shifts(named)) {
      if (asNamed == null || UTF_8.equals(declared) || !mayBeChance(named, asUtf8)) {
        remarks.note(
            "%s is valid UTF-8, and was read as that, not as %s.".formatted(source, named));
        return UTF_8;
      }
      remarks.warn(
          "%s was read as %s, but is also valid UTF-8. If its names look wrong, set %s to UTF-8, and save the other files in that."
              .formatted(source, named, IoOption.ENCODING));
    }
    String asDeclared = declared == null ? null : decode(sample, 0, sample.length, declared);
    if (asDeclared == null || asDeclared.equals(asNamed)) {
      return named;
    }
    if (asNamed == null) {
      remarks.note(
          "%s is not valid %s, and was read as %s, which it declares."
              .formatted(source, named, declared));
      return declared;
    }
    remarks.note("%s declares %s, but was read as %s.".formatted(source, declared, named));
    return named;
  }

  /** Returns bytes as text, or null if they are not valid in the encoding. */
  public static @Nullable String decode(byte[] bytes, int from, int to, Charset charset) {
    String text = new String(bytes, from, to - from, charset);
    try {
      // The replacement character marks bad bytes, unless the text itself holds it.
      return text.indexOf('\uFFFD') < 0
          ? text
          : charset.newDecoder().decode(ByteBuffer.wrap(bytes, from, to - from)).toString();
    } catch (CharacterCodingException e) {
      return null;
    }
  }

  static String notEncodedIn(String source, Charset charset) {
    return "%s is not valid %s text. Name its encoding with %s, or save it as UTF-8."
        .formatted(source, charset, IoOption.ENCODING);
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

  /** Bytes of a code page that are UTF-8 by chance give a few letters of stray scripts. */
  private static boolean mayBeChance(Charset charset, String utf8) {
    return utf8.chars().filter(c -> c > '~').distinct().count() < BEYOND_CHANCE
        && !(charset.canEncode() && charset.newEncoder().canEncode(utf8));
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
