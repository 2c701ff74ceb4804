package org.spatialsur.io.internal.tables;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.Map;

/** The strL values of a dta file, which are stored after the data, and to which cells point. */
final class StataLongStrings {
  private final ByteBuffer bytes;
  private final StataHeader header;
  private final Map<Long, String> byKey = new HashMap<>();

  /** Reads them all. Damage throws as the buffer does. */
  StataLongStrings(ByteBuffer bytes, StataHeader header, TextDecoder decoder) {
    this.bytes = bytes;
    this.header = header;
    if (!header.isTagged()) {
      return;
    }
    bytes.position(header.strings());
    while (bytes.get(bytes.position()) == 'G') {
      StataHeader.expect(bytes, "GSO");
      long variable = bytes.getInt();
      long observation = header.release() == 117 ? bytes.getInt() : bytes.getLong();
      StataHeader.skip(bytes, 1);
      int length = bytes.getInt();
      int start = bytes.position();
      StataHeader.skip(bytes, length);
      byKey.put(key(variable, observation), decoder.text(bytes, start, length));
    }
    StataHeader.expect(bytes, "</strls>");
  }

  /** A cell's eight bytes hold a variable's number and then an observation's. */
  String ofCell(int at) {
    int variableBits = header.variableBits();
    long both = bytes.getLong(at);
    boolean big = bytes.order().equals(ByteOrder.BIG_ENDIAN);
    int lowBits = big ? Long.SIZE - variableBits : variableBits;
    long low = both & ((1L << lowBits) - 1);
    long high = both >>> lowBits;
    String text = both == 0 ? "" : byKey.get(big ? key(high, low) : key(low, high));
    if (text == null) {
      throw new IllegalArgumentException("long string at " + at);
    }
    return text;
  }

  private static long key(long variable, long observation) {
    return (variable << 40) + observation;
  }
}
