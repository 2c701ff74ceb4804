package org.spatialsur.internal.predict;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.spatialsur.Normalization;
import org.spatialsur.internal.compute.SparseMatrix;
import org.spatialsur.internal.design.WiderSample;
import org.spatialsur.internal.message.Listing;
import org.spatialsur.internal.message.Numbers;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.model.Problem;

/** Says how W over fitted and new units was scaled, and warns where it does not suit the fit. */
final class WiderLinks {
  /** Weights that a file has rounded agree this well. */
  private static final double ROUNDING = 1e-4;

  private WiderLinks() {}

  static void describe(Problem problem, WiderSample sample, Remarks remarks) {
    List<String> ids = sample.observations().units();
    Normalization normalization = MovedModel.normalization(problem);
    remarks.note(
        "For the new units, W is over all %s units%s."
            .formatted(
                ids.size(),
                switch (normalization) {
                  case ROW -> ", normalised by rows";
                  case SPECTRAL -> ", and is divided by the same eigenvalue as in the fit";
                  case NONE -> "";
                }));
    List<WiderSample.Matrices> all = sample.matrices().stream().distinct().toList();
    all.forEach(one -> compare(one.fitted(), one.wider(), normalization, remarks));
    warnOfIsolation(
        all.stream().map(WiderSample.Matrices::wider).toList(),
        all.get(0).fitted().size(),
        ids,
        remarks);
  }

  /** New units may take a fitted pair's link away, but seldom add one or change its weight. */
  private static void compare(
      SparseMatrix fitted, SparseMatrix wider, Normalization normalization, Remarks remarks) {
    int shared = 0;
    int added = 0;
    double change = 0;
    for (int unit = 0; unit < fitted.size(); unit++) {
      for (int k = wider.rowStarts()[unit];
          k < wider.rowStarts()[unit + 1] && wider.columns()[k] < fitted.size();
          k++) {
        int at =
            Arrays.binarySearch(
                fitted.columns(),
                fitted.rowStarts()[unit],
                fitted.rowStarts()[unit + 1],
                wider.columns()[k]);
        if (at < 0) {
          added++;
        } else {
          shared++;
          change = Math.max(change, Math.abs(wider.values()[k] / fitted.values()[at] - 1));
        }
      }
    }
    if (added > shared) {
      remarks.warn(
          "Most links between fitted units in the wider W are not in the fit's W. Check that both follow one rule, and list the units alike.");
    }
    if (change > ROUNDING && normalization != Normalization.ROW) {
      remarks.warn(
          "The wider W gives pairs of fitted units other weights than the fit's W did, by up to %s%%, although the spatial parameters belong to that scale. Build both on one scale, or fit with %s."
              .formatted(Numbers.brief(100 * change), Option.NORMALIZE.with(Normalization.ROW)));
    }
  }

  private static void warnOfIsolation(
      List<SparseMatrix> matrices, int fitted, List<String> ids, Remarks remarks) {
    BitSet linked = new BitSet();
    boolean crossing = false;
    for (SparseMatrix w : matrices) {
      for (int unit = 0; unit < w.size(); unit++) {
        for (int k = w.rowStarts()[unit]; k < w.rowStarts()[unit + 1]; k++) {
          crossing |= (unit < fitted) != (w.columns()[k] < fitted);
          linked.set(unit);
        }
      }
    }
    Listing islands = new Listing();
    IntStream.range(fitted, ids.size())
        .filter(unit -> !linked.get(unit))
        .forEach(unit -> islands.add(() -> ids.get(unit)));
    if (!islands.isEmpty()) {
      remarks.warn(
          "%s no neighbours: %s."
              .formatted(islands.counted("new unit has", "new units have"), islands));
    }
    if (!crossing) {
      remarks.warn(
          "W links no new unit with a fitted one, so the fitted outcomes add nothing: the best predictor is the trend.");
    }
  }
}
