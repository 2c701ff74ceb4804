package org.spatialsur.internal.design;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.spatialsur.InputException;
import org.spatialsur.internal.data.Cells;
import org.spatialsur.internal.data.Column;
import org.spatialsur.internal.data.NumberParser;
import org.spatialsur.internal.data.SampleRows;
import org.spatialsur.internal.data.Spellings;
import org.spatialsur.internal.message.TextForms;

/**
 * The values of an expression as cells, which may be words.
 *
 * @param rows each observation's row of the column, or {@link SampleRows#NONE} if it has no value
 */
record Categories(Column column, int[] rows) {
  static Categories ofNumbers(double[] values) {
    return new Categories(Column.ofNumbers(values), IntStream.range(0, values.length).toArray());
  }

  /** Gives each observation one of some words, by its place among them. */
  static Categories ofChoices(List<String> words, int size, IntUnaryOperator choice) {
    return new Categories(Column.ofWords(words), IntStream.range(0, size).map(choice).toArray());
  }

  static Categories ofWords(int size, IntFunction<String> word) {
    return ofChoices(IntStream.range(0, size).mapToObj(word).toList(), size, k -> k);
  }

  /**
   * Returns what all spellings of one value share: the Unicode forms of a name, True and TRUE, and
   * among numbers 01001 and 1001.0. Among words, those two are different codes.
   */
  static String key(String text, boolean amongNumbers) {
    String form = TextForms.canonical(text);
    double number = amongNumbers ? NumberParser.decimal(form) : Double.NaN;
    return switch (form) {
      case "TRUE", "True", "true" -> "1";
      case "FALSE", "False", "false" -> "0";
      default -> Math.abs(number) < Cells.EXACT_WHOLE ? Cells.print(number) : form;
    };
  }

  boolean holdsNumbers() {
    return column.firstWord() < 0;
  }

  int size() {
    return rows.length;
  }

  boolean isMissing(int k) {
    return rows[k] == SampleRows.NONE || column.isMissing(rows[k]);
  }

  boolean isUndefined(int k) {
    return isMissing(k) || Double.isInfinite(column.numbers()[rows[k]]);
  }

  /** Returns a value as it was written; empty if it is missing. */
  String text(int k) {
    return isMissing(k) ? "" : column.text(rows[k]);
  }

  /** Returns each observation's place among some values; negative if it is missing or another. */
  int[] placesAmong(List<String> values) {
    boolean numbers = holdsNumbers();
    Map<String, Integer> byKey = new HashMap<>();
    for (int place = 0; place < values.size(); place++) {
      byKey.putIfAbsent(key(values.get(place), numbers), place);
    }
    Map<String, Integer> byText = new HashMap<>(Map.of("", SampleRows.NONE));
    int[] places = new int[size()];
    Arrays.setAll(
        places,
        k ->
            byText.computeIfAbsent(
                text(k), text -> byKey.getOrDefault(key(text, numbers), SampleRows.NONE)));
    refuseNearMisses(values, byText);
    return places;
  }

  /** New data that spell a level in another case would otherwise turn its dummy off unnoticed. */
  private static void refuseNearMisses(List<String> values, Map<String, Integer> placeOfText) {
    Set<Integer> met = new HashSet<>(placeOfText.values());
    Map<String, String> unmet = new HashMap<>();
    IntStream.range(0, values.size())
        .filter(place -> !met.contains(place))
        .forEach(place -> unmet.put(Spellings.folded(values.get(place)), values.get(place)));
    placeOfText.forEach(
        (text, place) -> {
          String value = unmet.isEmpty() || place >= 0 ? null : unmet.get(Spellings.folded(text));
          if (value != null) {
            throw new InputException(
                "The formula has the text %s where the data have %s, which differs only in case, spacing or width. Spell them alike."
                    .formatted(Cells.quote(value), Cells.quote(text)));
          }
        });
  }
}
