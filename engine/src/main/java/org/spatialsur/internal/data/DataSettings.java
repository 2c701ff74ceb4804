package org.spatialsur.internal.data;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.spatialsur.Normalization;
import org.spatialsur.Table;
import org.spatialsur.Weights;

/**
 * What is behind a {@link org.spatialsur.SpatialData}.
 *
 * @param weights empty if there are none
 * @param errorWeights empty to use {@code weights}
 * @param durbinWeights empty to use {@code weights}
 * @param unbalanced whether units may be absent in some periods
 */
public record DataSettings(
    Table table,
    List<Weights> weights,
    List<Weights> errorWeights,
    List<Weights> durbinWeights,
    @Nullable String id,
    @Nullable String time,
    Normalization normalization,
    boolean dropMissing,
    boolean unbalanced) {
  /** Makes those of a cross-section or a balanced panel. */
  public DataSettings(
      Table table,
      List<Weights> weights,
      List<Weights> errorWeights,
      List<Weights> durbinWeights,
      @Nullable String id,
      @Nullable String time,
      Normalization normalization,
      boolean dropMissing) {
    this(table, weights, errorWeights, durbinWeights, id, time, normalization, dropMissing, false);
  }

  /** Returns the defaults for a table and its weights. */
  public static DataSettings of(Table table, List<Weights> weights) {
    return new DataSettings(
        table,
        List.copyOf(weights),
        List.of(),
        List.of(),
        null,
        null,
        Normalization.ROW,
        false,
        false);
  }

  /** Returns a copy with some values changed. */
  public DataSettings with(Consumer<Draft> change) {
    Draft draft = new Draft(this);
    change.accept(draft);
    return new DataSettings(
        table,
        weights,
        draft.errorWeights,
        draft.durbinWeights,
        draft.id,
        draft.time,
        draft.normalization,
        draft.dropMissing,
        draft.unbalanced);
  }

  /** A copy that is being changed. */
  public static final class Draft {
    public List<Weights> errorWeights;
    public List<Weights> durbinWeights;
    public @Nullable String id;
    public @Nullable String time;
    public Normalization normalization;
    public boolean dropMissing;
    public boolean unbalanced;

    private Draft(DataSettings from) {
      errorWeights = from.errorWeights;
      durbinWeights = from.durbinWeights;
      id = from.id;
      time = from.time;
      normalization = from.normalization;
      dropMissing = from.dropMissing;
      unbalanced = from.unbalanced;
    }
  }
}
