package org.spatialsur.internal.weights;

import java.util.List;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.message.Listing;
import org.spatialsur.internal.message.Remarks;

/** Tells of a W that links too few of a sample's units, or too many. */
public final class LinkPattern {
  private static final int FEW_ISLANDS = 2;
  private static final double MANY_ISLANDS = 0.05;
  private static final double NEARLY_ALL_PAIRS = 0.9;
  private static final double ROUNDING = 1e-9;

  private LinkPattern() {}

  /** Counts the islands, and warns if they are many or if nearly all pairs are equal neighbours. */
  public static void describe(String source, SparseMatrix w, List<String> units, Remarks remarks) {
    describeIslands(source, w, units, remarks);
    double linked = equallyLinkedShare(w);
    if (linked >= NEARLY_ALL_PAIRS) {
      remarks.warn(
          "%s links %s of units with equal weights, so the neighbours' average is nearly the same for all, and spatial terms are barely identified. If it is a distance band, check its unit."
              .formatted(
                  source, linked == 1 ? "every pair" : (int) (100 * linked) + "% of all pairs"));
    }
  }

  private static void describeIslands(
      String source, SparseMatrix w, List<String> units, Remarks remarks) {
    Listing islands = new Listing();
    int count = 0;
    int[] starts = w.rowStarts();
    for (int row = 0; row < starts.length - 1; row++) {
      if (starts[row] == starts[row + 1]) {
        int unit = row;
        islands.add(() -> units.get(unit));
        count++;
      }
    }
    if (count == 0) {
      return;
    }
    String text =
        "In %s, %s of the %s units %s no neighbour: %s. An island stays in the fit, with spatial lags of zero."
            .formatted(source, count, w.size(), count == 1 ? "has" : "have", islands);
    if (count > Math.max(FEW_ISLANDS, MANY_ISLANDS * w.size())) {
      remarks.warn(
          text + " With so many islands, check the weights, or link the nearest neighbours.");
    } else {
      remarks.note(text);
    }
  }

  /**
   * Returns the share of all pairs that are linked, if that is most and rows have equal weights; or
   * 0.
   */
  public static double equallyLinkedShare(SparseMatrix w) {
    double share = w.entries() / (w.size() * (w.size() - 1.0));
    if (!(share >= NEARLY_ALL_PAIRS)) {
      return 0;
    }
    for (int row = 0; row < w.size(); row++) {
      int first = w.rowStarts()[row];
      for (int k = first; k < w.rowStarts()[row + 1]; k++) {
        if (Math.abs(w.values()[k] - w.values()[first]) > ROUNDING * w.values()[first]) {
          return 0;
        }
      }
    }
    return share;
  }
}
