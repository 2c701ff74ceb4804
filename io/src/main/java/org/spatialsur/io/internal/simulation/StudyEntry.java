package org.spatialsur.io.internal.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.spatialsur.InputException;
import org.spatialsur.OptionText;

/**
 * One {@code name = value} line of a study file.
 *
 * @param place the file and line, for messages
 * @param rows the lines that follow {@code cases =} or {@code published =}, as unnamed entries
 */
record StudyEntry(String place, String name, String value, List<StudyEntry> rows)
    implements OptionText {
  /** Returns the same line with another name and value, as a row or a list of choices gives. */
  StudyEntry as(String otherName, String otherValue) {
    return new StudyEntry(place, otherName, otherValue, List.of());
  }

  InputException error(String message) {
    return new InputException(place + ": " + message);
  }

  /** Runs work that uses this entry, and adds the place to what it refuses. */
  <T> T locate(Function<StudyEntry, T> work) {
    try {
      return work.apply(this);
    } catch (InputException e) {
      String message = String.valueOf(e.getMessage());
      throw message.startsWith(place) ? e : new InputException(place + ": " + message, e);
    }
  }

  /** Splits a list. A separator inside parentheses belongs to a term, as in I(a > 0 | b > 0). */
  List<String> list(char separator) {
    List<String> parts = new ArrayList<>();
    int start = 0;
    int depth = 0;
    for (int at = 0; at < value.length(); at++) {
      char next = value.charAt(at);
      if (next == '(' && value.indexOf(')', at) >= 0) {
        depth++;
      } else if (next == ')' && depth > 0) {
        depth--;
      } else if (next == separator && depth == 0) {
        parts.add(value.substring(start, at).strip());
        start = at + 1;
      }
    }
    parts.add(value.substring(start).strip());
    if (parts.contains("")) {
      throw error("'" + value + "' has an empty item. Fill it in, or remove its separator.");
    }
    return parts;
  }

  private String[] words() {
    return value.strip().split("\\s+", -1);
  }

  /** Splits a row into as many columns as its header has. */
  String[] columns(List<String> header) {
    String[] columns = words();
    if (columns.length != header.size()) {
      throw error(
          "the row has "
              + columns.length
              + " values, but its header has "
              + header.size()
              + ". Write - for none, and lists without spaces.");
    }
    return columns;
  }

  /** Returns the column names in the first of the rows. */
  List<String> header() {
    if (rows.size() < 2) {
      throw error(name + " needs a line of column names and at least one row below it.");
    }
    List<String> header = List.of(rows.get(0).words());
    if (Set.copyOf(header).size() < header.size()) {
      throw rows.get(0).error("a column is named twice. Remove one.");
    }
    return header;
  }

  @Override
  public String text() {
    return value;
  }

  @Override
  public boolean isNone() {
    return value.equalsIgnoreCase("none");
  }

  @Override
  public List<OptionText> items(char separator) {
    return list(separator).stream().<OptionText>map(part -> as(name, part)).toList();
  }

  @Override
  public double number() {
    return OptionText.parseNumber(value.replace('−', '-'))
        .orElseThrow(() -> error(name + " needs a number such as 0.5, but has '" + value + "'."));
  }

  @Override
  public int count() {
    if (!value.matches("[0-9]{1,9}")) {
      throw error(name + " needs a whole number such as 1000, but has '" + value + "'.");
    }
    return (int) number();
  }

  @Override
  public <T extends Enum<T>> T choice(Class<T> type) {
    T[] choices = type.getEnumConstants();
    return Arrays.stream(choices)
        .filter(choice -> choice.toString().equalsIgnoreCase(value))
        .findFirst()
        .orElseThrow(
            () ->
                error(
                    name
                        + " cannot be '"
                        + value
                        + "'. Choose from "
                        + Arrays.toString(choices)
                        + "."));
  }
}
