package org.spatialsur.internal.design;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spatialsur.internal.data.MatchedSample;
import org.spatialsur.internal.data.TableData;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.settings.Settings;

/**
 * What the options read from the table beside the formula, with a value for each of the {@link
 * Observations}.
 *
 * @param clusters the groups of a clustered covariance
 * @param coordinates x and y for HAC, or none
 * @param weights each innovation's variance is inversely proportional to these
 * @param rowKey a hash of the set of the table's rows that are used, which tells samples apart
 */
public record SideColumns(
    @Nullable Factor clusters,
    List<double[]> coordinates,
    double @Nullable [] weights,
    long rowKey) {
  /** For a fit that has none of these options. */
  public static final SideColumns NONE = new SideColumns(null, List.of(), null);

  private static final long MIXER = 0x9E3779B97F4A7C15L;

  /** Makes those of a part of a sample, which is compared with no other. */
  SideColumns(@Nullable Factor clusters, List<double[]> coordinates, double @Nullable [] weights) {
    this(clusters, coordinates, weights, 0);
  }

  /** Returns the columns that must be complete. */
  static Stream<String> names(Settings settings) {
    return Stream.concat(
        Stream.of(settings.covariance().cluster(), settings.observationWeights())
            .filter(Objects::nonNull),
        settings.covariance().coordinates().stream());
  }

  static SideColumns of(Settings settings, TableData table, MatchedSample sample) {
    ObservedColumns columns = new ObservedColumns(table, sample, settings.byPeriod());
    String cluster = settings.covariance().cluster();
    String weights = settings.observationWeights();
    return new SideColumns(
        cluster == null ? null : columns.factor(Option.CLUSTER, cluster),
        settings.covariance().coordinates().stream()
            .map(name -> columns.numbers(Option.HAC_COORDINATES, name))
            .toList(),
        weights == null ? null : columns.weights(weights),
        keyOf(sample.rows().at(0)));
  }

  /** Adds up the rows' hashes, so that their order does not matter. */
  private static long keyOf(int[] rows) {
    long key = 0;
    for (int row : rows) {
      long hash = (row + 1L) * MIXER;
      hash = (hash ^ (hash >>> 32)) * MIXER;
      key += hash ^ (hash >>> 29);
    }
    return key;
  }
}
