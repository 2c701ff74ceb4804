package org.spatialsur.internal.data;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spatialsur.InputException;
import org.spatialsur.Weights;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.weights.LinkRules;
import org.spatialsur.internal.weights.Links;
import org.spatialsur.internal.weights.Mutuality;

/**
 * What is behind a {@link Weights}.
 *
 * @param source what messages call it
 * @param matrix the weights as given: finite, positive, and none on the diagonal
 * @param ids the units' distinct ids; 1 to N if the source has none
 * @param labelled whether the ids come from the source
 * @param idColumn the table column that the source names for its ids, or an empty string
 * @param notes how the source was read
 * @param warnings what was doubtful in it
 * @param builtFrom the columns of a table that it was built from; empty for files and maps
 * @param omission the source's units that the matrix leaves out, if there are any
 */
public record WeightsData(
    String source,
    SparseMatrix matrix,
    UnitIds ids,
    boolean labelled,
    String idColumn,
    List<String> notes,
    List<String> warnings,
    List<String> builtFrom,
    @Nullable Omission omission)
    implements Weights {
  /** Stands in a warning that {@link #symmetrized} mends, and so drops. */
  public static final String ONE_WAY = "To add the reverse of each link, pass ";

  /** Refuses a matrix without units, and copies the remarks. */
  public WeightsData {
    if (ids.isEmpty()) {
      throw new InputException(source + " has no units. Give weights for at least one.");
    }
    notes = List.copyOf(notes);
    warnings = List.copyOf(warnings);
    builtFrom = List.copyOf(builtFrom);
  }

  /** Makes weights that were given, for all the units of their source. */
  public WeightsData(
      String source,
      SparseMatrix matrix,
      UnitIds ids,
      boolean labelled,
      String idColumn,
      List<String> notes,
      List<String> warnings) {
    this(source, matrix, ids, labelled, idColumn, notes, warnings, List.of(), null);
  }

  /** Checks a caller's square matrix; without ids, its units are known only by their order. */
  public static WeightsData ofDense(String source, @Nullable List<String> ids, double[][] matrix) {
    if (ids != null && ids.size() != matrix.length) {
      throw new InputException(
          "%s has %s rows but %s ids. Give one id for each row."
              .formatted(source, matrix.length, ids.size()));
    }
    return ofLinks(source, ids, matrix.length, Links.ofDense(source, matrix));
  }

  /** Checks a caller's links; without ids, the units are known only by their order. */
  public static WeightsData ofLinks(
      String source, @Nullable List<String> ids, int units, Links links) {
    UnitIds known =
        ids == null ? UnitIds.numbered(1, Math.max(0, units)) : UnitIds.distinct(source, ids);
    List<String> warnings = new ArrayList<>();
    SparseMatrix matrix = LinkRules.apply(source, known, links, warnings::add);
    return new WeightsData(source, matrix, known, ids != null, "", List.of(), warnings);
  }

  /** Returns the data behind a weights matrix. */
  public static WeightsData of(Weights weights) {
    if (weights instanceof WeightsData data) {
      return data;
    }
    throw new InputException("Weights must come from their own factories, a reader or a builder.");
  }

  @Override
  public int units() {
    return matrix.size();
  }

  @Override
  public Weights symmetrized() {
    SparseMatrix mutual = Mutuality.complete(matrix);
    List<String> more = new ArrayList<>(notes);
    more.add(
        source
            + ": Added the reverse of "
            + (mutual.entries() - matrix.entries())
            + " one-way links.");
    List<String> left = warnings.stream().filter(text -> !text.contains(ONE_WAY)).toList();
    return new WeightsData(
        source, mutual, ids, labelled, idColumn, more, left, builtFrom, omission);
  }

  /** Returns these weights over all the source's units, of which the omitted ones are islands. */
  public WeightsData whole() {
    return omission == null
        ? this
        : new WeightsData(
            source,
            omission.widen(matrix),
            omission.ids(),
            omission.labelled(),
            idColumn,
            notes,
            warnings,
            builtFrom,
            null);
  }

  /** Returns the omitted units, as positions in {@link #whole()}. */
  public BitSet omitted() {
    return omission == null ? new BitSet() : (BitSet) omission.units().clone();
  }

  @Override
  public String toString() {
    return source + " (" + units() + " units, " + matrix.entries() + " links)";
  }
}
