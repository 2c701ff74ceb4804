package org.spatialsur.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** Writes a big-endian dta file of format 118 to 121, whose variables are doubles or aliases. */
final class StataFile {
  private static final int NAME = 129;

  private final int release;
  private final int rows;
  private final List<Variable> variables = new ArrayList<>();
  private final ByteBuffer out = ByteBuffer.allocate(1 << 16);

  /** The labels are those of the codes 1, 2 and so on. */
  private record Variable(
      int type, String name, String format, IntToDoubleFunction values, List<String> labels) {}

  StataFile(int release, int rows) {
    this.release = release;
    this.rows = rows;
  }

  StataFile with(String name, String format, IntToDoubleFunction values, List<String> labels) {
    variables.add(new Variable(65526, name, format, values, labels));
    return this;
  }

  StataFile withAlias(String name) {
    variables.add(new Variable(65525, name, "%9.0g", row -> 0, List.of()));
    return this;
  }

  byte[] bytes() {
    text("<stata_dta><header><release>" + release + "</release><byteorder>MSF</byteorder><K>");
    out.position(out.position() + (release % 2 == 1 ? 2 : 0)).putShort((short) variables.size());
    text("</K><N>").putLong(rows);
    int map = text("</N><label>\0\0</label><timestamp>\0</timestamp></header><map>").position();
    out.position(map + 14 * Long.BYTES);
    section(map, 2, "variable_types", () -> variables.forEach(v -> out.putChar((char) v.type())));
    section(map, 3, "varnames", () -> variables.forEach(v -> padded(v.name(), NAME)));
    section(map, 5, "formats", () -> variables.forEach(v -> padded(v.format(), 57)));
    section(
        map,
        6,
        "value_label_names",
        () -> variables.forEach(v -> padded(v.labels().isEmpty() ? "" : v.name(), NAME)));
    section(map, 9, "data", this::data);
    section(map, 10, "strls", () -> {});
    section(map, 11, "value_labels", () -> variables.forEach(this::labels));
    return Arrays.copyOf(out.array(), text("</stata_dta>").position());
  }

  private void data() {
    for (int row = 0; row < rows; row++) {
      for (Variable variable : variables) {
        if (variable.type() == 65526) {
          out.putDouble(variable.values().applyAsDouble(row));
        }
      }
    }
  }

  private void labels(Variable variable) {
    int count = variable.labels().size();
    int width = 16;
    text("<lbl>").putInt(8 + count * (8 + width));
    padded(variable.name(), NAME + 3);
    out.putInt(count).putInt(count * width);
    for (int i = 0; i < 2 * count; i++) {
      out.putInt(i < count ? i * width : i - count + 1);
    }
    variable.labels().forEach(label -> padded(label, width));
    text("</lbl>");
  }

  private void section(int map, int entry, String tag, Runnable content) {
    out.putLong(map + entry * Long.BYTES, out.position());
    text("<" + tag + ">");
    content.run();
    text("</" + tag + ">");
  }

  private void padded(String text, int width) {
    out.put(Arrays.copyOf(text.getBytes(UTF_8), width));
  }

  private ByteBuffer text(String text) {
    return out.put(text.getBytes(UTF_8));
  }
}
