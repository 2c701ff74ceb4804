package org.spatialsur.internal.design;

import java.util.Locale;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.message.Listing;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Refusals;
import org.spatialsur.internal.message.Remarks;

/** What a matrix loses when each regime keeps only the links among its own units. */
final class CutLinks {
  /**
   * If the dependence crosses the borders, a spatial parameter falls short by about the share of
   * the links that were cut. For n observations that is half a standard error at a share near 1/√n;
   * beyond this share it matters however few they are.
   */
  private static final double HARMFUL_SHARE = 0.1;

  private final SparseMatrix whole;
  private final Observations observations;
  private final Listing islands = new Listing();
  private final Listing harmed = new Listing();
  private long links;
  private long kept;

  CutLinks(SparseMatrix whole, Observations observations) {
    this.whole = whole;
    this.observations = observations;
  }

  /** Counts a regime's links in every period. */
  void add(String regime, Subsample part, SparseMatrix own) {
    long before = 0;
    long after = 0;
    for (int k = 0; k < part.sources().length; k++) {
      int source = part.sources()[k];
      int had = neighbours(whole, observations, source);
      int has = neighbours(own, part.observations(), k);
      before += had;
      after += has;
      if (had > 0 && has == 0) {
        islands.add(() -> observations.name(source));
      }
    }
    Refusals.refuseIf(
        after == 0,
        "No two units of regime %s are neighbours, so under %s it has no map of its own."
            .formatted(regime, Option.SPATIAL_REGIMES),
        "Merge it with another regime, or remove the option to keep W whole.");
    double share = 1 - (double) after / before;
    if (share > Math.min(HARMFUL_SHARE, 1 / Math.sqrt(part.sources().length))) {
      harmed.add(() -> regime + " (" + percent(share) + ")");
    }
    links += before;
    kept += after;
  }

  /** Says what was cut; {@code spatial} tells whether the model reads the matrix. */
  void describe(String name, boolean spatial, Remarks remarks) {
    boolean panel = observations.periods().size() > 1;
    remarks.note(
        "Each regime has %s among its own units, normalised again. That cut %s of the %s links%s (%s), and made %s"
            .formatted(
                name,
                links - kept,
                links,
                panel ? " of all periods" : "",
                percent(1 - (double) kept / links),
                islands.isEmpty()
                    ? "no islands."
                    : islands.counted("island", "islands") + ": " + islands + "."));
    if (spatial && !harmed.isEmpty()) {
      remarks.warn(
          "%s enough links of %s to matter: %s. If the dependence crosses the borders, the estimates of the spatial terms fall short by about those shares. Without %s, W stays whole."
              .formatted(
                  harmed.counted("regime lost", "regimes lost"),
                  name,
                  harmed,
                  Option.SPATIAL_REGIMES));
    }
  }

  private static int neighbours(SparseMatrix matrix, Observations observations, int k) {
    int row = observations.isBalanced() ? observations.unit(k) : k;
    return matrix.rowStarts()[row + 1] - matrix.rowStarts()[row];
  }

  private static String percent(double share) {
    return String.format(Locale.ROOT, "%.1f%%", 100 * share);
  }
}
