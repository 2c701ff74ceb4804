package org.spatialsur.internal.design;

import java.util.ArrayList;
import java.util.List;
import org.spatialsur.internal.message.OptionKey;

/**
 * The equations' parts of one half of a formula, as they were written.
 *
 * @param beforeTilde whether a ~ follows them, so that they are a left half
 */
public record WrittenSides(List<String> texts, boolean beforeTilde) {
  /** Splits at the bars that are outside all parentheses, quotes and backticks. */
  public static WrittenSides of(OptionKey option, String text) {
    FormulaParser parser = new FormulaParser(option, text);
    List<String> texts = new ArrayList<>();
    do {
      int start = parser.place();
      parser.side();
      texts.add(text.substring(start, parser.place()).strip());
    } while (parser.acceptBar());
    return new WrittenSides(List.copyOf(texts), text.startsWith("~", parser.place()));
  }
}
