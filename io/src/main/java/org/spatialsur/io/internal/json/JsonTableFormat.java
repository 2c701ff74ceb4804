package org.spatialsur.io.internal.json;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.spatialsur.Table;
import org.spatialsur.io.internal.tables.ByteSource;
import org.spatialsur.io.internal.tables.TableFileFormat;
import org.spatialsur.io.internal.tables.TableSettings;
import org.spatialsur.io.internal.tables.TextEncoding;

/** JSON that is no map. A header of delimited text, such as {@code [id],[x]}, is told from it. */
public final class JsonTableFormat implements TableFileFormat {
  private static final String BLANKS = " \t\r\n\u001E\uFEFF";

  @Override
  public boolean recognises(byte[] head, ByteSource source) {
    Charset marked = TextEncoding.marked(head);
    String text = new String(head, marked == null ? StandardCharsets.ISO_8859_1 : marked);
    int first = skipBlanks(text, 0);
    int second = skipBlanks(text, first + 1);
    if (second >= text.length()) {
      return false;
    }
    String followers = text.charAt(first) == '[' ? "{[\"]" : text.charAt(first) == '{' ? "\"}" : "";
    return followers.indexOf(text.charAt(second)) >= 0 && !isFirstCell(text, first);
  }

  @Override
  public Table read(ByteSource source, TableSettings choices) throws IOException {
    return JsonTable.read(source, choices);
  }

  /** Tells whether the first bracket closes on its line, and more than JSON follows it there. */
  private static boolean isFirstCell(String text, int first) {
    int depth = 0;
    boolean quoted = false;
    for (int at = first; at < text.length() && text.charAt(at) != '\n'; at++) {
      char next = text.charAt(at);
      if (next == '\\') {
        at++;
      } else if (next == '"') {
        quoted = !quoted;
      } else if (!quoted && "[{".indexOf(next) >= 0) {
        depth++;
      } else if (!quoted && "]}".indexOf(next) >= 0 && --depth == 0) {
        int after = skipBlanks(text, at + 1);
        return after < text.length()
            && text.lastIndexOf('\n', after) < at
            && text.charAt(after) != '{';
      }
    }
    return false;
  }

  private static int skipBlanks(String text, int from) {
    int at = from;
    while (at < text.length() && BLANKS.indexOf(text.charAt(at)) >= 0) {
      at++;
    }
    return at;
  }
}
