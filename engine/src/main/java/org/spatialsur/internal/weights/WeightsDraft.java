package org.spatialsur.internal.weights;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.spatialsur.InputException;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.data.UnitIds;
import org.spatialsur.internal.data.WeightsData;
import org.spatialsur.internal.message.Names;

/** Gathers what a reader or builder has to say about a matrix, and then makes the matrix. */
public final class WeightsDraft {
  private final String source;
  private final List<String> notes = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private String idColumn = "";

  /** Starts a matrix that messages call {@code source}. */
  public WeightsDraft(String source) {
    this.source = source;
  }

  /** Starts a changed copy of a matrix, with all that was said about it. */
  static WeightsDraft continuing(WeightsData weights) {
    WeightsDraft draft = new WeightsDraft(weights.source());
    draft.notes.addAll(weights.notes());
    draft.warnings.addAll(weights.warnings());
    draft.idColumn = weights.idColumn();
    return draft;
  }

  /** Returns the ids {@code first}, {@code first + 1} and so on. */
  public static UnitIds numbered(int first, int units) {
    long[] numbers = new long[units];
    for (int unit = 0; unit < units; unit++) {
      numbers[unit] = (long) first + unit;
    }
    return UnitIds.ofNumbers(numbers);
  }

  /** Returns what messages call the matrix. */
  public String source() {
    return source;
  }

  /** Adds a sentence on how the source was read. */
  public void note(String sentence) {
    notes.add(source + ": " + sentence);
  }

  /** Adds a sentence on something doubtful. */
  public void warn(String sentence) {
    warnings.add(source + ": " + sentence);
  }

  /** Records the table column that the source names for its ids. */
  public void nameIdColumn(String column) {
    idColumn = column;
  }

  /** Returns the ids, after checking that none is blank or repeated. */
  public UnitIds distinct(List<String> ids) {
    Set<String> seen = new HashSet<>();
    Set<String> repeated = new LinkedHashSet<>();
    for (String id : ids) {
      if (id.isBlank()) {
        throw new InputException(source + ": a unit has an empty id. Give each unit an id.");
      }
      if (!seen.add(id)) {
        repeated.add(id);
      }
    }
    if (!repeated.isEmpty()) {
      throw new InputException(
          "%s: these ids are repeated: %s. Give each unit an id of its own."
              .formatted(source, Names.list(List.copyOf(repeated))));
    }
    return UnitIds.ofTexts(ids);
  }

  /** Checks links between units that have ids, which must be distinct. */
  public WeightsData labelled(UnitIds ids, Links links) {
    return finish(ids, true, LinkRules.apply(this, ids, links));
  }

  /** Checks links between units that are known only by their order. */
  public WeightsData unlabelled(int units, Links links) {
    UnitIds ids = numbered(1, Math.max(0, units));
    return finish(ids, false, LinkRules.apply(this, ids, links));
  }

  /** Takes a matrix that already keeps the promises of {@link WeightsData}. */
  public WeightsData finish(UnitIds ids, boolean labelled, SparseMatrix matrix) {
    if (ids.isEmpty()) {
      throw new InputException(source + " has no units. Give weights for at least one.");
    }
    return new WeightsData(
        source, matrix, ids, labelled, idColumn, List.copyOf(notes), List.copyOf(warnings));
  }
}
