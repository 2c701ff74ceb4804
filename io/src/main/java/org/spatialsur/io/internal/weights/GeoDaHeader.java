package org.spatialsur.io.internal.weights;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.spatialsur.Weights;

/**
 * The first line of a GAL, GWT or KWT file: the number of units alone, or {@code 0 N layer id}.
 *
 * @param idColumn empty if the header names none
 */
record GeoDaHeader(long units, String idColumn) {
  /** What writers put for a name that they do not know. */
  private static final String UNKNOWN = "Unknown";

  /** Reads the line at the cursor. */
  static GeoDaHeader read(FieldCursor fields) {
    List<String> words = fields.rest();
    boolean old = words.size() == 1;
    long units = words.isEmpty() ? -1 : IdNumbering.whole(words.get(old ? 0 : 1));
    if (units < 1 || !(old || isFlag(words.get(0)))) {
      throw fields.error(
          "the header should be the number of units, or '0 UNITS LAYER ID_COLUMN'. Add or correct it.");
    }
    // A layer's name may have spaces, so the column is the last word and not the fourth.
    return new GeoDaHeader(units, words.size() < 4 ? "" : known(words.get(words.size() - 1)));
  }

  /** Writes the newer header, unless other programs could not read the ids that follow it. */
  static void write(Weights weights, Writer out) throws IOException {
    Predicate<String> isWord = Pattern.compile("[^#\"\\x00- ][^\"\\x00- ]*").asMatchPredicate();
    LinkLines.requireIds(
        weights,
        isWord,
        "a space, a quote or a leading #, which other programs cannot read in GAL or GWT. Choose other ids, or write .mtx.");
    String column = isWord.test(weights.idColumn()) ? weights.idColumn() : UNKNOWN;
    out.append("0 " + weights.units() + " " + UNKNOWN + " " + column + "\n");
  }

  /** Tells whether the words are those of the newer header, and not a row of numbers. */
  static boolean isNew(List<String> words) {
    return words.size() >= 4
        && isFlag(words.get(0))
        && IdNumbering.whole(words.get(1)) > 0
        && !words.stream().allMatch(WeightParser::isNumber);
  }

  /** Returns a column's name, or an empty string in place of a writer's placeholder. */
  static String known(String column) {
    return column.equalsIgnoreCase(UNKNOWN) || column.equals("NA") ? "" : column;
  }

  private static boolean isFlag(String word) {
    return word.equals("0") || word.equals("1");
  }
}
