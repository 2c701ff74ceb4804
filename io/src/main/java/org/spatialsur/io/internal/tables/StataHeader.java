package org.spatialsur.io.internal.tables;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.spatialsur.InputException;

/**
 * Where the parts of a dta file are, by Stata's descriptions of formats 110 to 121. Formats 120 and
 * 121 are 118 and 119 with alias variables.
 *
 * @param types each variable's type, in the codes of format 117: 1 to 2045 for a string's width
 * @param strings where the long strings start, from format 117 on
 * @param valueLabels where the sets of value labels start, likewise
 */
record StataHeader(
    int release,
    long rows,
    int[] types,
    StringArray names,
    StringArray formats,
    StringArray labels,
    int data,
    int strings,
    long valueLabels) {
  static final int LONG_STRING = 32768;
  static final int ALIAS = 65525;
  static final int DOUBLE = 65526;
  static final int FLOAT = 65527;
  static final int LONG = 65528;
  static final int INT = 65529;
  static final int BYTE = 65530;

  private static final String TAGGED = "<stata_dta>";
  private static final List<Integer> UNTAGGED_RELEASES = List.of(110, 111, 113, 114, 115);
  private static final int LABEL_BYTES = 81;
  private static final int STAMP_BYTES = 18;
  private static final int SHORT_NAME = 33;

  /** An array with one string of fixed width for each variable. */
  record StringArray(int start, int width) {}

  static boolean recognises(byte[] head) {
    return new String(head, StandardCharsets.ISO_8859_1).startsWith(TAGGED)
        || (head.length > 3
            && head[0] >= 102
            && head[0] <= 115
            && (head[1] == 1 || head[1] == 2)
            && head[2] == 1);
  }

  /** Reads the header, and sets the buffer's byte order. */
  static StataHeader read(String source, ByteBuffer bytes) {
    return bytes.get(0) == '<' ? tagged(source, bytes) : untagged(source, bytes);
  }

  boolean isTagged() {
    return strings >= 0;
  }

  /** Returns how many bits of a long string's key number its variable. */
  int variableBits() {
    return release == 117 ? 32 : hasManyVariables(release) ? 24 : 16;
  }

  private static boolean hasManyVariables(int release) {
    return release == 119 || release == 121;
  }

  /** Moves past a tag, or throws {@link IllegalArgumentException}. */
  static void expect(ByteBuffer bytes, String tag) {
    if (!ascii(bytes, tag.length()).equals(tag)) {
      throw new IllegalArgumentException(tag);
    }
  }

  private static StataHeader tagged(String source, ByteBuffer bytes) {
    expect(bytes, TAGGED + "<header><release>");
    int release = Integer.parseInt(ascii(bytes, 3));
    if (release < 117 || release > 121) {
      throw otherRelease(source, release);
    }
    boolean wide = release > 117;
    expect(bytes, "</release><byteorder>");
    bytes.order(ascii(bytes, 3).equals("MSF") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    expect(bytes, "</byteorder><K>");
    long count =
        hasManyVariables(release) ? Integer.toUnsignedLong(bytes.getInt()) : bytes.getChar();
    TableLimits.checkColumns(source, count);
    expect(bytes, "</K><N>");
    long rows = wide ? bytes.getLong() : Integer.toUnsignedLong(bytes.getInt());
    expect(bytes, "</N><label>");
    skip(bytes, wide ? bytes.getChar() : Byte.toUnsignedInt(bytes.get()));
    expect(bytes, "</label><timestamp>");
    skip(bytes, Byte.toUnsignedInt(bytes.get()));
    expect(bytes, "</timestamp></header><map>");
    int map = bytes.position();
    int[] types = new int[(int) count];
    section(bytes, map, 2, "<variable_types>");
    for (int v = 0; v < types.length; v++) {
      types[v] = bytes.getChar();
    }
    expect(bytes, "</variable_types>");
    return new StataHeader(
        release,
        rows,
        types,
        new StringArray(section(bytes, map, 3, "<varnames>"), wide ? 129 : SHORT_NAME),
        new StringArray(section(bytes, map, 5, "<formats>"), wide ? 57 : 49),
        new StringArray(section(bytes, map, 6, "<value_label_names>"), wide ? 129 : SHORT_NAME),
        section(bytes, map, 9, "<data>"),
        section(bytes, map, 10, "<strls>"),
        bytes.getLong(map + 11 * Long.BYTES));
  }

  private static StataHeader untagged(String source, ByteBuffer bytes) {
    int release = bytes.get();
    if (!UNTAGGED_RELEASES.contains(release)) {
      throw otherRelease(source, release);
    }
    bytes.order(bytes.get() == 1 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    skip(bytes, 2);
    int count = bytes.getChar();
    TableLimits.checkColumns(source, count);
    long rows = Integer.toUnsignedLong(bytes.getInt());
    skip(bytes, LABEL_BYTES + STAMP_BYTES);
    int[] types = new int[count];
    for (int v = 0; v < count; v++) {
      types[v] = untaggedType(release, Byte.toUnsignedInt(bytes.get()));
    }
    StringArray names = part(bytes, count, SHORT_NAME);
    skip(bytes, Short.BYTES * (count + 1));
    StringArray formats = part(bytes, count, release >= 114 ? 49 : 12);
    StringArray labels = part(bytes, count, SHORT_NAME);
    skip(bytes, LABEL_BYTES * count);
    // Expansion fields, each a kind and a length, end with a kind of zero.
    for (boolean more = true; more; ) {
      more = bytes.get() != 0;
      skip(bytes, bytes.getInt());
    }
    return new StataHeader(release, rows, types, names, formats, labels, bytes.position(), -1, -1);
  }

  private static int untaggedType(int release, int code) {
    int number = release == 110 ? "bilfd".indexOf(code) : code - 251;
    if (number >= 0) {
      return BYTE - number;
    }
    return release == 110 ? code - 0x7F : code;
  }

  private static int section(ByteBuffer bytes, int map, int entry, String tag) {
    bytes.position(Math.toIntExact(bytes.getLong(map + entry * Long.BYTES)));
    expect(bytes, tag);
    return bytes.position();
  }

  private static StringArray part(ByteBuffer bytes, int count, int width) {
    StringArray part = new StringArray(bytes.position(), width);
    skip(bytes, count * width);
    return part;
  }

  /** Moves forward, or throws {@link IllegalArgumentException}. */
  static void skip(ByteBuffer bytes, int count) {
    bytes.position(count < 0 ? count : bytes.position() + count);
  }

  private static String ascii(ByteBuffer bytes, int length) {
    byte[] text = new byte[length];
    bytes.get(text);
    return new String(text, StandardCharsets.ISO_8859_1);
  }

  private static InputException otherRelease(String source, int release) {
    return new InputException(
        "%s is in Stata's format %s, and formats 110 to 121 are read. In Stata, write it with saveold, or with export delimited."
            .formatted(source, release));
  }
}
