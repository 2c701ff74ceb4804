package org.spatialsur.internal.exchange;

import java.util.Arrays;
import java.util.function.LongConsumer;
import org.spatialsur.Weights;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.data.SharedUnits;
import org.spatialsur.internal.data.WeightsData;
import org.spatialsur.internal.message.Refusals;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.weights.LinkProducts;
import org.spatialsur.internal.weights.PairWeight;

/** Two weights matrices, aligned so that they can be multiplied. */
public final class WeightsFactors {
  private final WeightsData first;
  private final WeightsData second;
  private final SharedUnits units;
  private final Remarks remarks = new Remarks();

  /** Weights that are worked out pair by pair, for units that are counted from 0. */
  @FunctionalInterface
  public interface Rule extends PairWeight {}

  /** Aligns them; a unit that only one has is an error, unless it may be dropped. */
  public WeightsFactors(Weights first, Weights second, boolean dropMissing) {
    this.first = WeightsData.of(first);
    this.second = WeightsData.of(second);
    remarks.addAll(first.notes(), first.warnings());
    remarks.addAll(second.notes(), second.warnings());
    units = SharedUnits.of(this.first, this.second, dropMissing, remarks);
  }

  /** Returns what messages call the product. */
  public String source() {
    return first.source() + " × " + second.source();
  }

  /** Multiplies them cell by cell. */
  public Weights elementwise() {
    return elementwise(LinkProducts.entriesOf(second.matrix())::of);
  }

  /** The same where the second gives only its units, and a rule gives their weights. */
  public Weights elementwise(Rule rule) {
    int[] own = units.inSecond();
    return finish(
        "W is the product of these two, cell by cell, so it has the links that both have.",
        LinkProducts.elementwise(left(), (from, to) -> rule.of(own[from], own[to])));
  }

  /** Multiplies them as matrices; the limit hears the number of links as it grows. */
  public Weights matrix(LongConsumer limit) {
    SparseMatrix right = SharedUnits.among(second.matrix(), units.inSecond());
    return finish(
        "W is the matrix product of these two, as they are before any normalisation. The diagonal is left out, as no unit is its own neighbour.",
        LinkProducts.offDiagonal(left(), right, limit));
  }

  private SparseMatrix left() {
    return SharedUnits.among(first.matrix(), units.inFirst());
  }

  private Weights finish(String note, SparseMatrix product) {
    Refusals.refuseIf(
        product.entries() == 0,
        source() + ": the product links no two units.",
        "Check that both are for the same units, or widen one of them.");
    Refusals.refuseIf(
        !Arrays.stream(product.values()).allMatch(value -> value > 0 && Double.isFinite(value)),
        source() + ": the product has weights that are too small or too large for a number.",
        "Rescale one of the two.");
    WeightsBuilder builder = new WeightsBuilder(source());
    builder.addRemarks(remarks.notes(), remarks.warnings());
    builder.note(note);
    builder.nameIdColumn(units.base().idColumn());
    builder.nameColumns(first.builtFrom());
    builder.nameColumns(second.builtFrom());
    builder.omit(units.omitted());
    return builder.fromRows(
        units.base().ids(),
        units.base().labelled(),
        product.rowStarts(),
        product.columns(),
        product.values());
  }
}
