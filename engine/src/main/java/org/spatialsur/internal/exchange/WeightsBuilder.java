package org.spatialsur.internal.exchange;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.spatialsur.Weights;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.data.Omission;
import org.spatialsur.internal.data.UnitIds;
import org.spatialsur.internal.data.WeightsData;
import org.spatialsur.internal.weights.LinkRules;
import org.spatialsur.internal.weights.Links;

/** Gathers what a reader or a search has to say about a matrix, and then makes the weights. */
public final class WeightsBuilder {
  private final String source;
  private final List<String> notes = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final Set<String> builtFrom = new LinkedHashSet<>();
  private final BitSet omitted = new BitSet();
  private String idColumn = "";

  /** Starts weights that messages call {@code source}. */
  public WeightsBuilder(String source) {
    this.source = source;
  }

  /** Returns the ids that these numbers spell, in a form that makes no string for each. */
  public static List<String> numericIds(long[] numbers) {
    return UnitIds.ofNumbers(numbers);
  }

  /** Returns the ids {@code first}, {@code first + 1} and so on, in the same form. */
  public static List<String> numberedIds(int first, int units) {
    return UnitIds.numbered(first, units);
  }

  /** Returns what messages call the weights. */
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

  /** Warns of links without a reverse, until the weights are symmetrized by this option. */
  public void warnOfOneWayLinks(String sentence, Object option) {
    warn(sentence + " " + WeightsData.ONE_WAY + option + ".");
  }

  /** Passes on what the reader of a file had to say, in sentences that name the file. */
  public void addRemarks(List<String> moreNotes, List<String> moreWarnings) {
    notes.addAll(moreNotes);
    warnings.addAll(moreWarnings);
  }

  /** Returns weights that this builder made, with all that it has been told since. */
  public Weights withLaterRemarks(Weights built) {
    WeightsData data = WeightsData.of(built);
    return new WeightsData(
        source, data.matrix(), data.ids(), data.labelled(), idColumn, notes, warnings);
  }

  /** Records the table column that the source names for its ids. */
  public void nameIdColumn(String column) {
    idColumn = column;
  }

  /** Records the columns of a table that the weights are built from. */
  public void nameColumns(List<String> columns) {
    builtFrom.addAll(columns);
  }

  /** Leaves units out: {@link #fromRows} then takes the ids of all, and the rows of the others. */
  public void omit(BitSet units) {
    omitted.or(units);
  }

  /** Returns the ids, after checking that none is blank or repeated. */
  public List<String> distinct(List<String> ids) {
    return UnitIds.distinct(source, ids);
  }

  /**
   * Applies the rules of {@link Weights} to the first {@code size} links, in any order.
   *
   * @param ids distinct; a link gives its units as positions among them
   * @param labelled whether the ids come from the source, and do more than count its units
   */
  public Weights fromLinks(
      List<String> ids, boolean labelled, int[] from, int[] to, double[] values, int size) {
    Links links = new Links(from, to, values, size);
    return build(ids, labelled, LinkRules.apply(source, ids, links, warnings::add));
  }

  /**
   * Takes compressed rows unchecked: columns ascend, and weights are finite, positive and off the
   * diagonal.
   *
   * @param starts where each row begins in the other arrays, followed by their length
   */
  public Weights fromRows(
      List<String> ids, boolean labelled, int[] starts, int[] columns, double[] values) {
    return build(ids, labelled, new SparseMatrix(starts, columns, values));
  }

  private Weights build(List<String> ids, boolean labelled, SparseMatrix matrix) {
    UnitIds all = UnitIds.ofTexts(ids);
    Omission omission =
        omitted.isEmpty() ? null : new Omission(all, labelled, (BitSet) omitted.clone());
    // Record numbers with gaps do more than count.
    return new WeightsData(
        source,
        matrix,
        omission == null ? all : omission.keptIds(),
        labelled || omission != null,
        idColumn,
        notes,
        warnings,
        List.copyOf(builtFrom),
        omission);
  }
}
