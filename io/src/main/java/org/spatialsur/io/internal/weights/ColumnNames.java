package org.spatialsur.io.internal.weights;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** What the names in an edge list's header mean. In each list, the surest name comes first. */
final class ColumnNames {
  private static final Pattern BETWEEN_WORDS =
      Pattern.compile("[^\\p{L}\\p{N}]+|(?<=\\p{Ll})(?=\\p{Lu})");

  private static final List<String> ORIGINS =
      split("from from_id focal origin in_fid source id1 i row");
  private static final List<String> NEIGHBOURS =
      split("to to_id neighbor neighbour destination near_fid nid target id2 j col column");
  private static final List<String> ORIGIN_WORDS =
      split("from focal origin orig source src input home o i");
  private static final List<String> NEIGHBOUR_WORDS =
      split("to neighbor neighbour neighbors neighbours destination dest dst target nbr nb d j");
  private static final List<String> WEIGHTS =
      split("weight weights wij w_ij w wt wgt wght poids gewicht peso pesos waga vikt вес 权重 重み");
  private static final List<String> VALUES = split("value x distance dist near_dist");
  private static final Set<String> LENGTHS =
      Set.copyOf(
          split(
              "km kms kilometer kilometers kilometre kilometres mi mile miles meter meters metre"
                  + " metres metros minute minutes minuten minutos mins hour hours hrs seconds"
                  + " time traveltime drivetime duration cost dij haversine euclidean"
                  + " entfernung fahrzeit afstand 距离 距離"));
  private static final Set<String> INVERTED =
      Set.copyOf(split("inv inverse idw decay kernel exp per 1"));
  private static final Set<String> INDEXES =
      Set.copyOf(
          split(
              "x 1 unnamed_0 index index_level_0 oid fid objectid rowid row_names rownames field1"));

  /** A wider line of names that only resemble these is more likely the labels of a matrix. */
  static final int WIDEST_GUESSED = 16;

  private ColumnNames() {}

  /** Tells whether a line has the usual names of an edge list's columns. */
  static boolean nameLinks(List<String> cells) {
    int to = find(cells, NEIGHBOURS);
    return to >= 0
        && (find(cells, ORIGINS) >= 0
            || (to > 0 && (find(cells, WEIGHTS) >= 0 || find(cells, VALUES) >= 0)));
  }

  /** Returns the columns with the two ends of a link, or none if the names do not tell. */
  static List<Integer> ends(List<String> cells) {
    int to = find(cells, NEIGHBOURS);
    int from = find(cells, ORIGINS);
    boolean guess =
        cells.size() <= WIDEST_GUESSED && cells.stream().noneMatch(WeightParser::isNumber);
    if (guess) {
      to = to >= 0 ? to : findWord(cells, NEIGHBOUR_WORDS);
      from = from >= 0 ? from : findWord(cells, ORIGIN_WORDS);
    }
    if (from >= 0 && to >= 0 && from != to) {
      return List.of(from, to);
    }
    if (nameLinks(cells) && to > 0) {
      return List.of(to - 1, to);
    }
    return guess && cells.size() > 2 ? twins(cells) : List.of();
  }

  /** Returns the column that is named for weights, or −1. */
  static int weight(List<String> cells) {
    int exact = find(cells, WEIGHTS);
    return exact >= 0 ? exact : first(cells, c -> isWeight(cells.get(c)));
  }

  /** Tells whether a name is one that programs give to whatever number a link has. */
  static boolean isValue(String name) {
    return VALUES.contains(key(name));
  }

  static boolean isWeight(String name) {
    return words(name).stream().anyMatch(WEIGHTS::contains);
  }

  static boolean isDistance(String name) {
    List<String> words = words(name);
    return !isWeight(name)
        && words.stream().noneMatch(word -> INVERTED.contains(word) || word.startsWith("invd"))
        && (List.of("d", "m", "min", "length").contains(key(name))
            || words.stream()
                .anyMatch(
                    word ->
                        LENGTHS.contains(word)
                            || (word.contains("dist") && !word.contains("distri"))));
  }

  /** Tells whether a name is one that programs give to their own count of the rows. */
  static boolean isIndex(String name) {
    return name.isEmpty() || INDEXES.contains(key(name));
  }

  /** Finds names that differ only in a last 1 and 2, or i and j, as county1 and county2 do. */
  private static List<Integer> twins(List<String> cells) {
    for (int from = 0; from < cells.size(); from++) {
      String name = cells.get(from);
      int kind = name.length() < 2 ? -1 : "1i".indexOf(name.charAt(name.length() - 1));
      String stem = kind < 0 ? "" : name.substring(0, name.length() - 1);
      int to =
          kind < 0 || cells.contains(stem + "3k".charAt(kind))
              ? -1
              : cells.indexOf(stem + "2j".charAt(kind));
      if (to >= 0 && (from == 0 || cells.size() > 3 || isIndex(cells.get(0)))) {
        return List.of(from, to);
      }
    }
    return List.of();
  }

  private static int find(List<String> cells, List<String> names) {
    List<String> keys = cells.stream().map(ColumnNames::key).toList();
    return names.stream().mapToInt(keys::indexOf).filter(c -> c >= 0).findFirst().orElse(-1);
  }

  /** Finds a name such as from_fips or iso_o, which begins or ends with one of the words. */
  private static int findWord(List<String> cells, List<String> wanted) {
    List<List<String>> names = cells.stream().map(ColumnNames::words).toList();
    return wanted.stream()
        .mapToInt(
            word ->
                first(
                    cells,
                    c ->
                        isAtEnd(word, names.get(c))
                            && !isDistance(cells.get(c))
                            && !isWeight(cells.get(c))))
        .filter(c -> c >= 0)
        .findFirst()
        .orElse(-1);
  }

  private static boolean isAtEnd(String word, List<String> words) {
    return !words.isEmpty()
        && (words.get(0).equals(word) || words.get(words.size() - 1).equals(word));
  }

  private static int first(List<String> cells, IntPredicate test) {
    return IntStream.range(0, cells.size()).filter(test).findFirst().orElse(-1);
  }

  private static String key(String name) {
    return String.join("_", words(name));
  }

  private static List<String> words(String name) {
    return BETWEEN_WORDS
        .splitAsStream(name)
        .filter(word -> !word.isEmpty())
        .map(word -> word.toLowerCase(Locale.ROOT))
        .toList();
  }

  private static List<String> split(String words) {
    return List.of(words.split(" ", -1));
  }
}
