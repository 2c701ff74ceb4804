package org.spatialsur;

import java.util.List;
import java.util.function.Consumer;
import org.spatialsur.internal.data.DataSettings;
import org.spatialsur.internal.data.HeldOutUnits;

/**
 * A table, its weights, and how they belong together. Immutable. A list of weights has one matrix
 * for all equations, or one for each.
 */
public final class SpatialData {
  private final DataSettings settings;

  private SpatialData(DataSettings settings) {
    this.settings = settings;
  }

  /** Takes a table alone, for {@link Model#SIM} without {@code W(x)} terms. */
  public static SpatialData of(Table table) {
    return of(table, List.of());
  }

  /** Joins a table and one W for all equations. */
  public static SpatialData of(Table table, Weights weights) {
    return of(table, List.of(weights));
  }

  /** Joins a table and a W for each equation. */
  public static SpatialData of(Table table, List<Weights> weights) {
    return new SpatialData(DataSettings.of(table, weights));
  }

  /** Names the column whose values are the weights' unit ids. */
  public SpatialData withId(String column) {
    return with(draft -> draft.id = column);
  }

  /** Names the column of periods, for a panel in long form. */
  public SpatialData withTime(String column) {
    return with(draft -> draft.time = column);
  }

  /** Sets other weights for the error process. */
  public SpatialData withErrorWeights(List<Weights> weights) {
    return with(draft -> draft.errorWeights = List.copyOf(weights));
  }

  /** Sets other weights for the {@code W(x)} terms. */
  public SpatialData withDurbinWeights(List<Weights> weights) {
    return with(draft -> draft.durbinWeights = List.copyOf(weights));
  }

  /** Sets how the weights are scaled; the default is by rows. */
  public SpatialData withNormalization(Normalization normalization) {
    return with(draft -> draft.normalization = normalization);
  }

  /**
   * Removes incomplete units from the table and from the weights, and reports them. A panel that is
   * {@link #unbalanced()} loses only the incomplete rows.
   */
  public SpatialData droppingMissing() {
    return with(draft -> draft.dropMissing = true);
  }

  /**
   * Lets a panel's units be absent in some periods. Each period's W is then W among the units
   * present, normalised again.
   */
  public SpatialData unbalanced() {
    return with(draft -> draft.unbalanced = true);
  }

  /**
   * Removes from the weights the units of another table, for {@link Fit#predictNewUnits}. Call it
   * last, since it goes by the ids, or without them takes that table's rows to follow these.
   */
  public SpatialData holdingOut(Table newUnits) {
    return new SpatialData(HeldOutUnits.remove(settings, newUnits));
  }

  private SpatialData with(Consumer<DataSettings.Draft> change) {
    return new SpatialData(settings.with(change));
  }

  DataSettings settings() {
    return settings;
  }
}
