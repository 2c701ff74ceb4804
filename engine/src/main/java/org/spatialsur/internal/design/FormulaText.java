package org.spatialsur.internal.design;

import org.spatialsur.InputException;
import org.spatialsur.internal.data.Cells;
import org.spatialsur.internal.data.NumberParser;
import org.spatialsur.internal.message.OptionKey;

/** The characters of a formula, read from left to right as symbols, names, numbers and texts. */
final class FormulaText {
  static final int LONGEST = 50_000;

  /** Word processors turn " and ' into these, and not always the right way round. */
  static final String DOUBLE_QUOTES = "\"“”„«»";

  static final String SINGLE_QUOTES = "'‘’‚";

  private static final int SHOWN_AROUND = 30;

  private final OptionKey option;
  private final String text;
  private int at;

  FormulaText(OptionKey option, String text) {
    this.option = option;
    this.text = text;
    if (text.length() > LONGEST) {
      throw new InputException(option + " is longer than the limit of " + LONGEST + " characters.");
    }
  }

  /** Returns the place of what comes next. */
  int place() {
    at = afterSpaces(at);
    return at;
  }

  boolean atEnd() {
    return place() == text.length();
  }

  boolean comesOneOf(String characters) {
    return !atEnd() && characters.indexOf(text.charAt(at)) >= 0;
  }

  boolean accept(String symbol) {
    // A minus sign pasted from a paper is a minus.
    boolean found = text.startsWith(symbol, place()) || (symbol.equals("-") && comesOneOf("−"));
    at += found ? symbol.length() : 0;
    return found;
  }

  /** Reads a number, or returns NaN if none comes. */
  double number() {
    int start = place();
    at = NumberParser.endOfNumber(text, start);
    double value = NumberParser.decimal(text.substring(start, at));
    // R marks whole numbers as in 2L.
    at += at > start && text.startsWith("L", at) ? 1 : 0;
    return value;
  }

  /** Reads a name, which is empty if none comes. */
  String name() {
    int start = place();
    while (at < text.length() && Expression.isNamePart(text.codePointAt(at))) {
      at += Character.charCount(text.codePointAt(at));
    }
    return text.substring(start, at);
  }

  /** Reads the {@code name =} before an argument, and returns the name; empty if none comes. */
  String argumentName() {
    int start = place();
    String name = name();
    if (name.isEmpty() || accept("==") || !accept("=")) {
      at = start;
      return "";
    }
    return name;
  }

  /** Reads the rest of a name, after its first backtick. */
  String quotedName() {
    int end = text.indexOf('`', at);
    if (end <= at) {
      throw error(at - 1, "backticks must enclose a column's name, as in `odd name`");
    }
    String name = text.substring(at, end);
    at = end + 1;
    return name;
  }

  /** Reads a text in quotes, in which a backslash may stand before a quote or a backslash. */
  String quotedText() {
    int opening = place();
    StringBuilder content = new StringBuilder();
    for (at++; at < text.length() && !closes(text.charAt(opening)); at++) {
      boolean escaped =
          text.charAt(at) == '\\'
              && at + 1 < text.length()
              && "\\\"'".indexOf(text.charAt(at + 1)) >= 0;
      at += escaped ? 1 : 0;
      content.append(text.charAt(at));
    }
    if (at++ == text.length()) {
      throw error(opening, "this quote is not closed. Write a text as in g == \"north\"");
    }
    return content.toString();
  }

  /** A typographic quote may be the apostrophe of ‘Val-d’Oise’, so it must also end the operand. */
  private boolean closes(char opening) {
    if (opening == '"' || opening == '\'') {
      return text.charAt(at) == opening;
    }
    String family = DOUBLE_QUOTES.indexOf(opening) >= 0 ? DOUBLE_QUOTES : SINGLE_QUOTES;
    int next = afterSpaces(at + 1);
    return family.indexOf(text.charAt(at)) >= 0
        && (next == text.length() || ",)|&=!<>%".indexOf(text.charAt(next)) >= 0);
  }

  private int afterSpaces(int from) {
    int next = from;
    while (next < text.length()
        && (Character.isWhitespace(text.charAt(next))
            || Character.isSpaceChar(text.charAt(next)))) {
      next++;
    }
    return next;
  }

  /** Says what is wrong with the character that comes next. */
  InputException unexpected() {
    return error(
        switch (text.charAt(place())) {
          case ')' -> "this parenthesis was never opened. Remove it";
          case '~' -> "a ~ is out of place. Write all equations around one: y1 | y2 ~ a + b | c";
          case '=' -> "= is not an operator here. Write y ~ a + b, and compare with ==, <= or >=";
          case ',' -> "a comma is out of place. Join terms with +";
          default ->
              Cells.quote(Character.toString(text.codePointAt(at)))
                  + " is out of place. "
                  + OtherDialects.ofSymbol(text.substring(at))
                      .orElse(
                          "Join terms with +, and put a name that has spaces or signs, or starts"
                              + " with a digit, in backticks: `odd name`");
        });
  }

  InputException error(String problem) {
    return error(place(), problem);
  }

  InputException error(int place, String problem) {
    int from = Math.max(0, place - SHOWN_AROUND);
    String shown = text.substring(from, Math.min(text.length(), place + SHOWN_AROUND));
    return new InputException(
        "%s, at character %s: %s.\n  %s\n  %s^"
            .formatted(
                option,
                place + 1,
                problem,
                shown.replaceAll("\\p{Cntrl}", " "),
                " ".repeat(place - from)));
  }
}
