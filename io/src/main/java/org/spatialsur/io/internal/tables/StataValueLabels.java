package org.spatialsur.io.internal.tables;

import java.nio.ByteBuffer;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;

/** Reads the named sets of value labels that end a dta file. */
final class StataValueLabels {
  private static final int PADDING = 3;

  private StataValueLabels() {}

  /** Reads the wanted sets, from where the buffer stands. Damage throws as the buffer does. */
  static Map<String, Map<Double, String>> read(
      ByteBuffer bytes, StataHeader header, Collection<String> wanted, TextDecoder decoder) {
    Map<String, Map<Double, String>> sets = new HashMap<>();
    if (header.isTagged()) {
      StataHeader.expect(bytes, "<value_labels>");
    }
    while (header.isTagged() ? bytes.get(bytes.position() + 1) == 'l' : bytes.hasRemaining()) {
      StataHeader.expect(bytes, header.isTagged() ? "<lbl>" : "");
      int length = bytes.getInt();
      String name = decoder.text(bytes, bytes.position(), header.labels().width());
      StataHeader.skip(bytes, header.labels().width() + PADDING);
      ByteBuffer table = bytes.slice(bytes.position(), length).order(bytes.order());
      StataHeader.skip(bytes, length);
      StataHeader.expect(bytes, header.isTagged() ? "</lbl>" : "");
      if (wanted.contains(name)) {
        sets.put(name, labels(table, decoder));
      }
    }
    return sets;
  }

  /** A set has its size, the length of its text, each label's offset, each code, and the text. */
  private static Map<Double, String> labels(ByteBuffer table, TextDecoder decoder) {
    int count = table.getInt();
    int textLength = table.getInt();
    int offsets = table.position();
    int codes = Math.addExact(offsets, Math.multiplyExact(count, Integer.BYTES));
    ByteBuffer text = table.slice(Math.addExact(codes, codes - offsets), textLength);
    Map<Double, String> labels = new HashMap<>();
    for (int i = 0; i < count; i++) {
      ByteBuffer rest = text.position(table.getInt(offsets + i * Integer.BYTES));
      String label = decoder.text(rest, rest.position(), rest.remaining());
      if (!label.isEmpty()) {
        labels.put((double) table.getInt(codes + i * Integer.BYTES), label);
      }
    }
    return labels;
  }
}
