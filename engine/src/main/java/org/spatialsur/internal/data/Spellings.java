package org.spatialsur.internal.data;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.spatialsur.internal.message.Names;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.message.TextForms;

/** Finds the slips of typing that split one group of rows into two. */
public final class Spellings {
  /** More different words than these among numbers are codes, and no slips. */
  private static final int MOST_STRAY_WORDS = 3;

  private static final List<String> GAPS = List.of(" ", "\t", "\n", "\r", "\u200C", "\u200D");

  private Spellings() {}

  /** Returns a text for each canonical form, in order: its only spelling, or else that form. */
  static List<String> merged(Collection<String> distinct) {
    if (distinct.stream().allMatch(text -> text.equals(TextForms.canonical(text)))) {
      return new ArrayList<>(distinct);
    }
    Map<String, String> byForm = new LinkedHashMap<>();
    for (String text : distinct) {
      String form = TextForms.canonical(text);
      byForm.merge(form, text, (first, second) -> form);
    }
    return new ArrayList<>(byForm.values());
  }

  /** Checks each column of text that a sample reads, and its column of periods. */
  static void check(
      TableData table,
      Collection<Reading> readings,
      @Nullable String time,
      SampleRows sample,
      Remarks remarks) {
    List<Reading> all = new ArrayList<>(readings);
    if (time != null) {
      all.add(new Reading(time, 0));
    }
    for (String name : Reading.columns(all)) {
      if (table.column(name).firstWord() >= 0) {
        BitSet rows = new BitSet();
        all.stream()
            .filter(reading -> reading.column().equals(name))
            .forEach(reading -> Arrays.stream(sample.at(reading.lag())).forEach(rows::set));
        check(table, name, rows.stream().toArray(), remarks);
      }
    }
  }

  /** Says what is doubtful in a column whose values group some rows. */
  public static void check(TableData table, String name, int[] rows, Remarks remarks) {
    Column column = table.column(name);
    Map<String, Integer> firstRows = new LinkedHashMap<>();
    int numbers = 0;
    for (int row : rows) {
      if (!Double.isNaN(column.numbers()[row])) {
        numbers++;
      } else {
        firstRows.putIfAbsent(column.text(row), row);
      }
    }
    firstRows.keySet().removeIf(Cells::isMissing);
    String subject = "Column " + name + " of " + table.source();
    List<String> levels = merged(firstRows.keySet());
    if (levels.size() < firstRows.size()) {
      remarks.note(
          "%s has values that differ only in Unicode form or in invisible characters, and each is taken as one level: %s."
              .formatted(subject, Names.list(respelled(firstRows.keySet()))));
    }
    warnOfCase(subject, levels, remarks);
    warnOfLostLetters(subject, levels, remarks);
    if (numbers > rows.length - numbers && firstRows.size() <= MOST_STRAY_WORDS) {
      firstRows.forEach((word, row) -> stray(table.cell(name, row), word, remarks));
    }
  }

  private static List<String> respelled(Collection<String> words) {
    return alike(words, TextForms::canonical).stream()
        .map(group -> Cells.quote(TextForms.canonical(group.get(0))))
        .toList();
  }

  private static void warnOfCase(String subject, List<String> levels, Remarks remarks) {
    List<String> groups =
        alike(levels, Spellings::folded).stream()
            .map(group -> group.stream().sorted().map(Cells::quote))
            .map(quoted -> quoted.collect(Collectors.joining(" and ")))
            .sorted()
            .toList();
    if (!groups.isEmpty()) {
      remarks.warn(
          "%s has values that differ only in case, spacing or width, and they are taken as different levels: %s. If they are the same, spell them alike."
              .formatted(subject, Names.list(groups)));
    }
  }

  private static void warnOfLostLetters(String subject, List<String> levels, Remarks remarks) {
    List<String> damaged =
        levels.stream().filter(level -> level.indexOf('\uFFFD') >= 0).map(Cells::quote).toList();
    if (!damaged.isEmpty()) {
      remarks.warn(
          "%s has values with the replacement character U+FFFD, where letters were lost before the file was read, so different values may have become one level: %s. Export the table again from its source."
              .formatted(subject, Names.list(damaged)));
    }
  }

  /** A code such as 2A among the numbers of French departments is no cause for alarm. */
  private static void stray(String cell, String word, Remarks remarks) {
    String text =
        "%s: %s is a word among numbers, and is taken as a level of its own."
            .formatted(cell, Cells.quote(word));
    if (word.matches("\\d+[A-H]")) {
      remarks.note(text);
    } else {
      remarks.warn(text + " If it is a slip, correct it; if it means missing, empty the cell.");
    }
  }

  /** Returns the groups of two or more words that share a key. */
  private static Collection<List<String>> alike(
      Collection<String> words, UnaryOperator<String> key) {
    Map<String, String> firsts = new HashMap<>();
    Map<String, List<String>> groups = new LinkedHashMap<>();
    for (String word : words) {
      String first = firsts.putIfAbsent(key.apply(word), word);
      if (first != null) {
        groups.computeIfAbsent(first, same -> new ArrayList<>(List.of(same))).add(word);
      }
    }
    return groups.values();
  }

  /**
   * Returns a word without case, spaces and full-width forms. Going through upper case makes ß
   * equal to SS.
   */
  public static String folded(String word) {
    String letters = Normalizer.normalize(TextForms.canonical(word), Normalizer.Form.NFKC);
    for (String gap : GAPS) {
      letters = letters.replace(gap, "");
    }
    return letters.toUpperCase(Locale.ROOT).toLowerCase(Locale.ROOT).replace("i\u0307", "i");
  }
}
