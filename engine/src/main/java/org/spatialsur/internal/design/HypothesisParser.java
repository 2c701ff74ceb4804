package org.spatialsur.internal.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.spatialsur.InputException;
import org.spatialsur.internal.data.NumberParser;
import org.spatialsur.internal.message.Names;
import org.spatialsur.internal.message.OptionKey;
import org.spatialsur.internal.message.TextForms;

/**
 * Reads one statement about parameters. Their names hold operators and parentheses, so the longest
 * known name wins. A linear form is an array of the parameters' weights, followed by a constant.
 */
final class HypothesisParser {
  private static final String ENDS_OF_NAME = "+-−*/=)";
  private static final String QUOTES = "`" + FormulaText.DOUBLE_QUOTES + FormulaText.SINGLE_QUOTES;

  private final OptionKey option;
  private final String text;
  private final List<String> names;
  private final int constant;
  private int at;
  private int nesting;

  HypothesisParser(OptionKey option, String text, List<String> names) {
    this.option = option;
    this.text = TextForms.canonical(text);
    this.names = names.stream().map(TextForms::canonical).toList();
    constant = names.size();
  }

  /** Returns a name in one Unicode form, without the spaces and quotes that users may leave out. */
  static String compact(String written) {
    String name = TextForms.canonical(written);
    StringBuilder kept = new StringBuilder();
    for (int i = 0; i < name.length(); i++) {
      if (!isOptional(name.charAt(i))) {
        kept.append(name.charAt(i));
      }
    }
    return kept.toString();
  }

  List<LinearHypothesis> chain() {
    List<LinearHypothesis> hypotheses = new ArrayList<>();
    int start = 0;
    double[] left = sum();
    while (accept("==") || accept("=")) {
      int next = at;
      double[] right = sum();
      String written = text.substring(start, at).strip();
      hypotheses.add(hypothesis(written, add(left, -1, right)));
      left = right;
      start = next;
    }
    if (at < text.length()) {
      throw error(
          text.substring(at)
              + " is out of place. Join parameters with + and -, multiply with *, and give each"
              + " statement its own "
              + option);
    }
    if (hypotheses.isEmpty()) {
      throw error("there is no =. Write A = B, A + 2 * B = 1.5 or equal(TERM)");
    }
    return hypotheses;
  }

  private LinearHypothesis hypothesis(String written, double[] difference) {
    if (!Arrays.stream(difference).allMatch(Double::isFinite)) {
      throw error("a number is not finite. Check for a division by zero");
    }
    if (isConstant(difference)) {
      throw error(written + " says nothing about any parameter");
    }
    return new LinearHypothesis(
        written, Arrays.copyOf(difference, constant), 0 - difference[constant]);
  }

  private double[] sum() {
    double[] sum = product();
    for (int sign = sign(); sign != 0; sign = sign()) {
      sum = add(sum, sign, product());
    }
    return sum;
  }

  private int sign() {
    if (accept("+")) {
      return 1;
    }
    return accept("-") || accept("−") ? -1 : 0;
  }

  private double[] product() {
    double[] product = operand();
    while (true) {
      boolean divide = accept("/");
      if (!divide && !accept("*")) {
        return product;
      }
      double[] other = operand();
      if (isConstant(other)) {
        product = scaled(divide ? 1 / other[constant] : other[constant], product);
      } else if (!divide && isConstant(product)) {
        product = scaled(product[constant], other);
      } else {
        throw error("it is not linear. Multiply or divide parameters by numbers only");
      }
    }
  }

  private double[] operand() {
    if (nesting++ > FormulaParser.MOST_NESTING) {
      throw error(
          "it is nested deeper than the limit of " + FormulaParser.MOST_NESTING + " levels");
    }
    double[] form = new double[constant + 1];
    int parameter = parameter();
    int sign = parameter < 0 ? sign() : 0;
    if (parameter >= 0) {
      form[parameter] = 1;
    } else if (sign != 0) {
      form = scaled(sign, operand());
    } else if (accept("(")) {
      form = sum();
      if (!accept(")")) {
        throw error("a parenthesis is not closed. Add the )");
      }
    } else {
      form[constant] = number();
    }
    nesting--;
    return form;
  }

  private double number() {
    int end = NumberParser.endOfNumber(text, at);
    String number = text.substring(at, end);
    if (!number.isEmpty()) {
      int start = at;
      at = end;
      if (endsName(end)) {
        return NumberParser.decimal(number);
      }
      if (parameter() >= 0) {
        throw error("write * between the number " + number + " and its parameter");
      }
      at = start;
    }
    String name = unknownName();
    if (name.isEmpty()) {
      throw error("a parameter or number is missing at character " + (at + 1));
    }
    throw new InputException(
        "%s '%s': there is no parameter %s.%s Parameters are named EQUATION:TERM."
            .formatted(option, text, name, suggestion(name)));
  }

  private String suggestion(String name) {
    return names.stream()
        .filter(known -> known.endsWith(":" + name) || known.endsWith(":(" + name + ")"))
        .findFirst()
        .map(known -> Names.suggestion(name, List.of(known)))
        .orElseGet(() -> Names.suggestion(name, names));
  }

  private String unknownName() {
    int end = at;
    for (int depth = 0; end < text.length(); end++) {
      char next = text.charAt(end);
      if (depth == 0 && ENDS_OF_NAME.indexOf(next) >= 0) {
        break;
      }
      depth += next == '(' ? 1 : next == ')' ? -1 : 0;
    }
    return text.substring(at, end).strip();
  }

  /** Reads the longest name that stands here; among equals, the one that is spelled exactly. */
  private int parameter() {
    skipSpaces();
    int best = -1;
    int bestEnd = at;
    for (int i = 0; i < names.size(); i++) {
      int end = endOf(names.get(i));
      if (end > bestEnd || (end == bestEnd && text.startsWith(names.get(i), at))) {
        best = i;
        bestEnd = end;
      }
    }
    at = bestEnd;
    return best;
  }

  private int endOf(String name) {
    int end = at;
    for (int i = 0; i < name.length(); i++) {
      if (!isOptional(name.charAt(i))) {
        end = afterOptional(end);
        if (end == text.length() || text.charAt(end++) != name.charAt(i)) {
          return -1;
        }
      }
    }
    return endsName(end) ? afterOptional(end) : -1;
  }

  private boolean endsName(int position) {
    int next = afterOptional(position);
    return next == text.length() || (ENDS_OF_NAME + ",;<>").indexOf(text.charAt(next)) >= 0;
  }

  private int afterOptional(int position) {
    int next = position;
    while (next < text.length() && isOptional(text.charAt(next))) {
      next++;
    }
    return next;
  }

  private static boolean isOptional(char character) {
    return QUOTES.indexOf(character) >= 0 || isSpace(character);
  }

  private static boolean isSpace(char character) {
    return Character.isWhitespace(character) || Character.isSpaceChar(character);
  }

  private void skipSpaces() {
    while (at < text.length() && isSpace(text.charAt(at))) {
      at++;
    }
  }

  private boolean accept(String symbol) {
    skipSpaces();
    boolean found = text.startsWith(symbol, at);
    at += found ? symbol.length() : 0;
    return found;
  }

  private boolean isConstant(double[] form) {
    return Arrays.stream(form, 0, constant).allMatch(weight -> weight == 0);
  }

  private static double[] scaled(double factor, double[] form) {
    return add(new double[form.length], factor, form);
  }

  private static double[] add(double[] form, double factor, double[] other) {
    double[] sum = form.clone();
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * other[i];
    }
    return sum;
  }

  private InputException error(String problem) {
    return new InputException(option + " '" + text + "': " + problem + ".");
  }
}
