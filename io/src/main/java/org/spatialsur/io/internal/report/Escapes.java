package org.spatialsur.io.internal.report;

import java.util.ArrayList;
import java.util.List;

/** Keeps users' text from acting as markup, a formula or a terminal command. */
public final class Escapes {
  private static final String MARKDOWN_SYNTAX = "\\`*_[]|#~$^@{}";

  private Escapes() {}

  /** Returns the text on one line, without control characters or changes of direction. */
  public static String plain(String text) {
    StringBuilder out = new StringBuilder(text);
    for (int i = 0; i < out.length(); i++) {
      char c = out.charAt(i);
      if (Character.isISOControl(c)
          || (c >= 0x2028 && c <= 0x202E)
          || (c >= 0x2066 && c <= 0x2069)) {
        out.setCharAt(i, Character.isWhitespace(c) ? ' ' : '?');
      }
    }
    return out.toString();
  }

  /** Returns the {@link #plain} text, broken at spaces into lines of at most a width. */
  public static List<String> wrapped(String text, int width) {
    List<String> lines = new ArrayList<>();
    String rest = plain(text);
    while (true) {
      int fitting = TextWidth.fitting(rest, width);
      int space = rest.lastIndexOf(' ', fitting);
      if (fitting == rest.length() || space <= 0) {
        break;
      }
      lines.add(rest.substring(0, space));
      rest = rest.substring(space + 1);
    }
    lines.add(rest);
    return lines;
  }

  static String html(String text) {
    return withEntities(text).replace("\"", "&quot;").replace("'", "&#39;");
  }

  static String markdown(String text) {
    StringBuilder out = new StringBuilder();
    for (char c : withEntities(text).toCharArray()) {
      out.append(MARKDOWN_SYNTAX.indexOf(c) >= 0 ? "\\" : "").append(c);
    }
    return out.toString();
  }

  /** Puts an apostrophe before text that a spreadsheet would evaluate. */
  static String spreadsheet(String text) {
    String start = text.stripLeading();
    boolean formula = !start.isEmpty() && "=+-@".indexOf(start.charAt(0)) >= 0;
    return formula && !text.matches("-\\d+(\\.\\d+)?") ? "'" + text : text;
  }

  private static String withEntities(String text) {
    return plain(text).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }
}
