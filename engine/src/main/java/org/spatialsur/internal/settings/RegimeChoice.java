package org.spatialsur.internal.settings;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.spatialsur.internal.message.Option;

/**
 * Which parameters differ by the levels of a column.
 *
 * @param column null for a fit without regimes
 * @param common the formula's terms whose coefficients all regimes share
 * @param spatial whether the lags and error parameters differ too
 */
public record RegimeChoice(@Nullable String column, List<String> common, boolean spatial) {
  /** The default. */
  public static final RegimeChoice NONE = new RegimeChoice(null, List.of(), false);

  /** Returns the options that a result records; none for the default. */
  public Map<Option, ?> options() {
    return column == null
        ? Map.of()
        : new EnumMap<>(
            Map.of(
                Option.REGIMES,
                column,
                Option.COMMON_TERMS,
                common,
                Option.SPATIAL_REGIMES,
                spatial));
  }
}
