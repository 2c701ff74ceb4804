package org.spatialsur.internal.moments;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.spatialsur.internal.design.Variable;
import org.spatialsur.internal.spatial.operator.SpatialOperator;

/** Some terms and all that they are made from, grouped by their lags, parents first. */
final class LagGroups {
  private final Map<List<SpatialOperator>, List<DataColumn>> groups = new LinkedHashMap<>();

  /** Each term's place in its group. */
  private final Map<DataColumn, Integer> places = new HashMap<>();

  /** Makes a group's columns from those of its parent. */
  @FunctionalInterface
  interface Lagging<T> {
    /** Returns W times the chosen columns. */
    T lag(SpatialOperator w, T parent, int[] columns);
  }

  LagGroups(Collection<DataColumn> terms) {
    terms.forEach(this::include);
  }

  private void include(DataColumn term) {
    if (!places.containsKey(term)) {
      if (!term.lags().isEmpty()) {
        include(term.parent());
      }
      List<DataColumn> group = groups.computeIfAbsent(term.lags(), lags -> new ArrayList<>());
      places.put(term, group.size());
      group.add(term);
    }
  }

  /** Returns the terms, group after group. */
  Stream<DataColumn> terms() {
    return groups.values().stream().flatMap(List::stream);
  }

  /** Returns the variables of the first group, which has no lags. */
  List<Variable> variables() {
    return groups.getOrDefault(List.of(), List.of()).stream()
        .flatMap(term -> Stream.ofNullable(term.variable()))
        .toList();
  }

  /** Returns the lags of each group. */
  Set<List<SpatialOperator>> lags() {
    return groups.keySet();
  }

  /** Returns each group's columns, given those of the first. */
  <T> List<T> lagAll(T unlagged, Lagging<T> lagging) {
    Map<List<SpatialOperator>, T> made = new LinkedHashMap<>();
    groups.forEach(
        (lags, group) ->
            made.put(
                lags,
                lags.isEmpty()
                    ? unlagged
                    : lagging.lag(
                        lags.get(lags.size() - 1),
                        Objects.requireNonNull(made.get(lags.subList(0, lags.size() - 1))),
                        group.stream()
                            .mapToInt(term -> Objects.requireNonNull(places.get(term.parent())))
                            .toArray())));
    return List.copyOf(made.values());
  }
}
