package org.spatialsur.io.internal.tables;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import org.spatialsur.internal.message.Remarks;

/** Cleans the text of cells and of a header. */
public final class CellCleaner {
  private CellCleaner() {}

  /** Removes padding of any kind, and the ="01001" with which spreadsheets keep zeros. */
  public static String trim(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && isPadding(text.charAt(from))) {
      from++;
    }
    while (from < to && isPadding(text.charAt(to - 1))) {
      to--;
    }
    boolean formula = to - from > 2 && text.startsWith("=\"", from) && text.charAt(to - 1) == '"';
    return formula ? text.substring(from + 2, to - 1) : text.substring(from, to);
  }

  /** Returns names as a user would type them; an empty one becomes column1, column2 and so on. */
  static List<String> names(String source, List<String> header, Remarks remarks) {
    TableLimits.checkColumns(source, header.size());
    List<String> names = new ArrayList<>();
    for (String cell : header) {
      String name = isTypable(cell) ? cell : typable(cell);
      if (name.isEmpty()) {
        name = "column" + (names.size() + 1);
        remarks.note(
            "In " + source + ", a column without a name is called by its place, as in column1.");
      }
      names.add(name);
    }
    return names;
  }

  private static boolean isTypable(String name) {
    for (int i = 0; i < name.length(); i++) {
      if (name.charAt(i) < ' ' || name.charAt(i) > '~') {
        return false;
      }
    }
    return true;
  }

  private static String typable(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFC).replaceAll("[\\h\\v\\p{Cntrl}]+", " ");
  }

  private static boolean isPadding(char c) {
    return c <= ' ' || (c > '~' && (Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B'));
  }
}
