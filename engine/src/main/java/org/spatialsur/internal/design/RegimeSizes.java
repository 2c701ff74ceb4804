package org.spatialsur.internal.design;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spatialsur.CovarianceType;
import org.spatialsur.internal.message.Listing;
import org.spatialsur.internal.message.Names;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Refusals;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.settings.Settings;

/**
 * Counts the regimes' observations, and the independent groups that a robust covariance needs in
 * each.
 */
final class RegimeSizes {
  /**
   * With fewer groups in a regime, the robust variance of its coefficients is clearly too small.
   */
  private static final int FEW_GROUPS = 50;

  private RegimeSizes() {}

  static String describe(Factor regimes) {
    int[] sizes = new int[regimes.levels().size()];
    Arrays.stream(regimes.codes()).forEach(code -> sizes[code]++);
    return "The regimes of %s, with their observations: %s."
        .formatted(
            regimes.name(),
            Names.list(
                IntStream.range(0, sizes.length)
                    .mapToObj(r -> regimes.levels().get(r) + " (" + sizes[r] + ")")
                    .toList()));
  }

  /** A regime's scores add up to zero, so within a single group they show no variance at all. */
  static void checkGroups(Settings settings, Factor regimes, Design design, Remarks remarks) {
    CovarianceType type = settings.covariance().type();
    if (type == CovarianceType.CLASSICAL || !settings.standardErrors()) {
      return;
    }
    Factor clusters = design.side().clusters();
    String kind = clusters == null ? "unit" : "cluster";
    int[] counts =
        groups(regimes, clusters == null ? design.observations()::unit : k -> clusters.codes()[k]);
    Listing few = new Listing();
    for (int r = 0; r < counts.length; r++) {
      String level = regimes.levels().get(r);
      int count = counts[r];
      Refusals.refuseIf(
          count < 2,
          "Regime %s of %s lies within one %s, so %s cannot estimate the variance of its coefficients."
              .formatted(level, regimes.name(), kind, Option.VCOV.with(type)),
          "Give each regime many " + kind + "s, or use another covariance.");
      if (count < FEW_GROUPS) {
        few.add(() -> level + " (" + count + ")");
      }
    }
    if (!few.isEmpty()) {
      remarks.warn(
          "%s fewer than %s %ss: %s. Under %s the standard errors of such a regime are too small, and the Chow tests reject too often."
              .formatted(
                  few.counted("regime has", "regimes have"),
                  FEW_GROUPS,
                  kind,
                  few,
                  Option.VCOV.with(type)));
    }
  }

  private static int[] groups(Factor regimes, IntUnaryOperator group) {
    List<BitSet> seen = Stream.generate(BitSet::new).limit(regimes.levels().size()).toList();
    for (int k = 0; k < regimes.codes().length; k++) {
      seen.get(regimes.codes()[k]).set(group.applyAsInt(k));
    }
    return seen.stream().mapToInt(BitSet::cardinality).toArray();
  }
}
