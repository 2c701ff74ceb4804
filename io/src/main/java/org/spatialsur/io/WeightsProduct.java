package org.spatialsur.io;

import org.spatialsur.Weights;
import org.spatialsur.internal.exchange.WeightsFactors;
import org.spatialsur.io.internal.weights.WeightsLimits;

/**
 * Multiplies two weights matrices as they are given, before any normalisation. Their units are
 * aligned by id, and the product has the order and the ids of the first that has ids. Immutable.
 *
 * <pre>{@code
 * Points income = Points.of(table, List.of("income"), "FIPS").withInverseDistance(1);
 * Weights w = WeightsProduct.elementwise().of(Contiguity.queen().of(map), income);
 * }</pre>
 */
public final class WeightsProduct {
  private final boolean elementwise;
  private final boolean dropMissing;

  /** The units of a W that is too dense to store, and the rule for its weights. */
  record Pairs(Weights units, WeightsFactors.Rule rule) {}

  private WeightsProduct(boolean elementwise, boolean dropMissing) {
    this.elementwise = elementwise;
    this.dropMissing = dropMissing;
  }

  /** Multiplies cell by cell, so that two units are linked if both matrices link them. */
  public static WeightsProduct elementwise() {
    return new WeightsProduct(true, false);
  }

  /**
   * Takes the matrix product, without its diagonal: a unit is linked to the second matrix's
   * neighbours of its neighbours in the first.
   */
  public static WeightsProduct matrix() {
    return new WeightsProduct(false, false);
  }

  /** Keeps the units that both have, with a warning, where others would be an error. */
  public WeightsProduct droppingMissing() {
    return new WeightsProduct(elementwise, true);
  }

  /** Multiplies two matrices. */
  public Weights of(Weights first, Weights second) {
    WeightsFactors factors = new WeightsFactors(first, second, dropMissing);
    String source = factors.source();
    return elementwise
        ? factors.elementwise()
        : factors.matrix(
            links -> WeightsLimits.requireLinks(source, links, () -> "factors with fewer links"));
  }

  /**
   * Multiplies by the weights of all pairs of points. Cell by cell, only the pairs that the first
   * links are measured.
   */
  public Weights of(Weights first, Points second) {
    return elementwise
        ? of(first, second.pairs())
        : of(first, second.within(Double.POSITIVE_INFINITY));
  }

  /** Multiplies by the weights of groups. Cell by cell, the groups may be of any size. */
  public Weights of(Weights first, Groups second) {
    return elementwise ? of(first, second.pairs()) : of(first, second.weights());
  }

  private Weights of(Weights first, Pairs second) {
    return new WeightsFactors(first, second.units(), dropMissing).elementwise(second.rule());
  }
}
