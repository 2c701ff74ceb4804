package org.spatialsur.io.internal.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Writes the fields of the current JSON object as they come. Numbers that are not finite are null.
 */
public final class Json {
  private final JsonGenerator out;

  private Json(JsonGenerator out) {
    this.out = out;
  }

  static void document(Writer writer, Consumer<Json> fields) {
    try {
      JsonGenerator out =
          new JsonFactory().createGenerator(writer).setPrettyPrinter(new TwoLevelPrinter());
      out.writeStartObject();
      fields.accept(new Json(out).count("format_version", Document.FORMAT_VERSION));
      out.writeEndObject();
      out.writeRaw('\n');
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Writes text. */
  public Json text(String name, @Nullable String value) {
    return field(name, () -> out.writeString(value));
  }

  /** Writes a number. */
  public Json number(String name, double value) {
    return field(name, () -> numeral(Numerals.exact(value)));
  }

  /** Writes a whole number. */
  public Json count(String name, long value) {
    return field(name, () -> out.writeNumber(value));
  }

  /** Writes true or false. */
  public Json flag(String name, boolean value) {
    return field(name, () -> out.writeBoolean(value));
  }

  /** Writes {@code p_value} and {@code log10_p_value}, given the natural logarithm. */
  public Json pValue(double logP) {
    field("p_value", () -> numeral(Numerals.exactPValue(logP)));
    return number("log10_p_value", logP / Math.log(10));
  }

  /** Writes an array of strings. */
  public Json texts(String name, Iterable<String> values) {
    return array(name, () -> values.forEach(value -> attempt(() -> out.writeString(value))));
  }

  /** Writes an array of numbers. */
  public Json numbers(String name, double[] values) {
    return field(name, () -> vector(values));
  }

  /** Writes an array of arrays of numbers. */
  public Json matrix(String name, double[][] rows) {
    return array(name, () -> Arrays.stream(rows).forEach(row -> attempt(() -> vector(row))));
  }

  /** Writes an object whose fields the given code writes. */
  public Json object(String name, Runnable fields) {
    return field(name, () -> element(fields));
  }

  /** Writes an array with an object for each item. */
  public <T> Json objects(String name, Iterable<T> items, Consumer<T> fields) {
    return array(name, () -> items.forEach(item -> element(() -> fields.accept(item))));
  }

  /** Writes an array whose objects the given code writes with {@link #element}. */
  public Json array(String name, Runnable elements) {
    return field(
        name,
        () -> {
          out.writeStartArray();
          elements.run();
          out.writeEndArray();
        });
  }

  /** Writes one object of an array. */
  public void element(Runnable fields) {
    attempt(out::writeStartObject);
    fields.run();
    attempt(out::writeEndObject);
  }

  /** Writes a value that is JSON already. */
  public Json raw(String name, String json) {
    return field(name, () -> out.writeRawValue(json));
  }

  private void vector(double[] values) throws IOException {
    out.writeStartArray();
    for (double value : values) {
      numeral(Numerals.exact(value));
    }
    out.writeEndArray();
  }

  private void numeral(String text) throws IOException {
    out.writeNumber(text.isEmpty() ? "null" : text);
  }

  private Json field(String name, JsonWrite value) {
    try {
      out.writeFieldName(name);
      value.run();
      return this;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void attempt(JsonWrite step) {
    try {
      step.run();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private interface JsonWrite {
    void run() throws IOException;
  }

  /** One line for each top-level field, and for each element of its array. */
  private static final class TwoLevelPrinter extends DefaultPrettyPrinter {
    private static final long serialVersionUID = 1L;

    TwoLevelPrinter() {
      super(
          Separators.createDefaultInstance()
              .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
              .withArrayEmptySeparator(""));
      Indenter indenter = new OuterLevels();
      indentArraysWith(indenter);
      indentObjectsWith(indenter);
    }
  }

  private static final class OuterLevels extends DefaultIndenter {
    private static final long serialVersionUID = 1L;

    OuterLevels() {
      super("  ", "\n");
    }

    @Override
    public void writeIndentation(JsonGenerator out, int level) throws IOException {
      if (out.getOutputContext().getNestingDepth() <= 2) {
        super.writeIndentation(out, level);
      } else {
        out.writeRaw(' ');
      }
    }
  }
}
