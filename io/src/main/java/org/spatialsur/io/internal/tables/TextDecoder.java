package org.spatialsur.io.internal.tables;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.spatialsur.Table;
import org.spatialsur.internal.exchange.TableBuilder;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.io.internal.IoOption;

/**
 * Decodes the strings of a binary table. No byte is lost, so strings that differ stay different. An
 * invalid string draws a warning and not an error, as it is often a name that was cut to the width
 * of its field, in a column that no model uses.
 */
public final class TextDecoder {
  private static final int SAMPLE_BYTES = 1 << 20;

  private final String source;
  private final @Nullable Charset charset;
  private final Remarks remarks = new Remarks();
  private final ByteArrayOutputStream sample = new ByteArrayOutputStream();
  private boolean warned;

  private TextDecoder(String source, @Nullable Charset charset) {
    this.source = source;
    this.charset = charset;
  }

  /**
   * Runs a reader with the encoding that the user gave, or else the one that the file declares. If
   * the strings together show that it is another, the reader runs again.
   */
  public static Table table(
      String source,
      @Nullable Charset given,
      @Nullable Charset declared,
      BiFunction<TextDecoder, Remarks, TableBuilder> reader) {
    TextDecoder first = new TextDecoder(source, given != null ? given : declared);
    TableBuilder table = reader.apply(first, first.remarks);
    Remarks choice = new Remarks();
    Charset fitting =
        TextEncoding.choose(first.sample.toByteArray(), source, given, declared, choice);
    TextDecoder last = first;
    if (!Objects.equals(fitting, first.charset)) {
      last = new TextDecoder(source, fitting);
      table = reader.apply(last, last.remarks);
    }
    last.remarks.addAll(choice.notes(), choice.warnings());
    return table.build(last.remarks);
  }

  /** Returns the trimmed text of a field, which ends early at a zero byte. */
  public String text(byte[] bytes, int from, int width) {
    int to = from;
    boolean plain = true;
    while (to < from + width && bytes[to] != 0) {
      plain &= bytes[to++] >= ' ';
    }
    while (to > from && bytes[to - 1] == ' ') {
      to--;
    }
    return CellCleaner.trim(
        plain ? new String(bytes, from, to - from, ISO_8859_1) : decode(bytes, from, to));
  }

  /** The same for a field of a buffer that wraps an array. */
  String text(ByteBuffer bytes, int from, int width) {
    return text(bytes.array(), bytes.arrayOffset() + from, width);
  }

  private String decode(byte[] bytes, int from, int to) {
    if (sample.size() < SAMPLE_BYTES) {
      sample.write(bytes, from, to - from);
      sample.write('\n');
    }
    Charset expected = charset == null ? UTF_8 : charset;
    String text = TextEncoding.decode(bytes, from, to, expected);
    if (text != null) {
      return text;
    }
    boolean guessed = expected.equals(UTF_8) && !isCutUtf8(bytes, from, to);
    text = escaped(bytes, from, to, guessed ? TextEncoding.legacy() : expected);
    if (!warned) {
      warned = true;
      remarks.warn(
          guessed && charset == null
              ? TextEncoding.legacyWarning(source)
              : "%s should be in %s, but has text that is not, such as \"%s\". %s If its names look wrong, give its code page with %s."
                  .formatted(
                      source,
                      expected,
                      text.length() > 40 ? text.substring(0, 40) + "..." : text,
                      guessed
                          ? "Such text was read as Windows-1252."
                          : "The invalid bytes are spelled as numbers.",
                      IoOption.ENCODING));
    }
    return text;
  }

  /** Tells whether letters of UTF-8 come before a last one that is incomplete. */
  private static boolean isCutUtf8(byte[] bytes, int from, int to) {
    ByteBuffer in = ByteBuffer.wrap(bytes, from, to - from);
    CharBuffer out = CharBuffer.allocate(to - from);
    return !UTF_8.newDecoder().decode(in, out, false).isError()
        && out.position() < in.position() - from;
  }

  /** Spells each invalid byte as in \xB1. */
  private static String escaped(byte[] bytes, int from, int to, Charset charset) {
    CharsetDecoder decoder = charset.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes, from, to - from);
    CharBuffer out = CharBuffer.allocate(4 * (to - from));
    for (CoderResult result = decoder.decode(in, out, true);
        result.isError();
        result = decoder.decode(in, out, true)) {
      out.put("\\x%02X".formatted(in.get()));
    }
    return out.flip().toString();
  }
}
