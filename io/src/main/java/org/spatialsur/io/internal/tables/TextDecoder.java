package org.spatialsur.io.internal.tables;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;
import org.spatialsur.internal.message.Remarks;

/** Decodes the padded strings of a binary file. */
final class TextDecoder {
  private final String source;
  private final @Nullable Charset charset;
  private final Remarks remarks;
  private boolean warned;

  /** Without a charset, a string is UTF-8 if it can be, and otherwise Windows-1252. */
  TextDecoder(String source, @Nullable Charset charset, Remarks remarks) {
    this.source = source;
    this.charset = charset;
    this.remarks = remarks;
  }

  /** Returns the trimmed text of a field, which ends early at a zero byte. */
  String text(byte[] bytes, int from, int width) {
    int to = from;
    while (to < from + width && bytes[to] != 0) {
      to++;
    }
    String text =
        charset == null
            ? TextEncoding.utf8(bytes, from, to)
            : new String(bytes, from, to - from, charset);
    if (text == null) {
      if (!warned) {
        remarks.warn(TextEncoding.legacyWarning(source));
        warned = true;
      }
      text = new String(bytes, from, to - from, TextEncoding.legacy());
    }
    return CellCleaner.trim(text);
  }
}
