package org.spatialsur.internal.exchange;

import java.util.Arrays;
import org.spatialsur.Weights;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.data.WeightsData;

/**
 * Reads weights link by link, without the copies that {@link Weights} makes. Links are numbered by
 * unit, and within a unit by ascending neighbour.
 */
public final class WeightsView {
  private final WeightsData weights;
  private final SparseMatrix matrix;

  private WeightsView(WeightsData weights) {
    this.weights = weights;
    matrix = weights.matrix();
  }

  /** Looks into weights. */
  public static WeightsView of(Weights weights) {
    return new WeightsView(WeightsData.of(weights));
  }

  /** Tells whether the ids come from the source, and do more than count its units. */
  public boolean isLabelled() {
    return weights.labelled();
  }

  /** Tells whether the ids are known to be whole numbers, so that none needs quoting. */
  public boolean hasNumericIds() {
    return weights.ids().numbers() != null;
  }

  /** Tells whether every link has weight one. */
  public boolean isBinary() {
    return Arrays.stream(matrix.values()).allMatch(value -> value == 1);
  }

  /** Returns the number of links. */
  public int links() {
    return matrix.entries();
  }

  /** Returns a unit's first link; its last comes just before the first of {@code unit + 1}. */
  public int firstLink(int unit) {
    return matrix.rowStarts()[unit];
  }

  /** Returns the unit that a link leads to. */
  public int neighbour(int link) {
    return matrix.columns()[link];
  }

  /** Returns a link's weight. */
  public double weight(int link) {
    return matrix.values()[link];
  }
}
