package org.spatialsur.internal.impacts;

import java.util.ArrayList;
import java.util.List;
import org.spatialsur.Impact;
import org.spatialsur.internal.Parallel;
import org.spatialsur.internal.compute.ComputeEngine;
import org.spatialsur.internal.settings.Settings;
import org.spatialsur.internal.stats.Vectors;

/**
 * Summarises batches of drawn impacts, laid out as {@link ComputeEngine#drawImpacts} writes them.
 */
final class ImpactSummary {
  /** So many draws stay in the nearest cache. */
  private static final int SLICE = 1_024;

  private final int threads;

  private final int terms;

  /** The distinct sets of terms that reported impacts add up. */
  private final List<List<Integer>> groups;

  private final List<DrawSummary> summaries = new ArrayList<>();
  private int kept;

  ImpactSummary(int terms, List<List<Integer>> reported, Settings settings) {
    this.terms = terms;
    groups = reported.stream().distinct().toList();
    threads = settings.threads();
    for (int i = 0; i < 3 * groups.size(); i++) {
      summaries.add(new DrawSummary(settings.confidence()));
    }
  }

  /** Adds a batch, which it may reorder; draws that are NaN are left out. */
  void add(double[] impacts, int count) {
    int valid = removeInvalid(impacts, count);
    kept += valid;
    Parallel.forEachWithWorkspace(
        count > SLICE ? threads : 1,
        groups.size(),
        () -> {
          double[][] buffers = new double[3][Math.min(SLICE, valid)];
          return group -> {
            for (int from = 0; from < valid; from += SLICE) {
              addSlice(group, impacts, count, from, Math.min(SLICE, valid - from), buffers);
            }
          };
        });
  }

  private void addSlice(
      int group, double[] impacts, int count, int from, int length, double[][] buffers) {
    List<Integer> added = groups.get(group);
    for (int kind = 0; kind < 2; kind++) {
      System.arraycopy(impacts, (2 * added.get(0) + kind) * count + from, buffers[kind], 0, length);
      for (int j = 1; j < added.size(); j++) {
        System.arraycopy(impacts, (2 * added.get(j) + kind) * count + from, buffers[2], 0, length);
        Vectors.add(buffers[kind], 1, buffers[2]);
      }
      summaries.get(3 * group + 2 * kind).add(buffers[kind], length, buffers[2]);
    }
    Vectors.add(buffers[1], -1, buffers[0]);
    summaries.get(3 * group + 1).add(buffers[1], length, buffers[2]);
  }

  /** Moves the last draws into the places of those that are NaN, and returns how many are left. */
  private int removeInvalid(double[] impacts, int count) {
    int valid = count;
    for (int i = count - 1; i >= 0; i--) {
      if (Double.isNaN(impacts[i])) {
        valid--;
        for (int start = 0; start < 2 * terms * count; start += count) {
          impacts[start + i] = impacts[start + valid];
        }
      }
    }
    return valid;
  }

  int kept() {
    return kept;
  }

  /**
   * Returns a group's impact; {@code estimates} are the terms' point impacts, as a batch of one.
   */
  Impact impact(List<Integer> added, String equation, String variable, double[] estimates) {
    int group = groups.indexOf(added);
    double direct = added.stream().mapToDouble(term -> estimates[2 * term]).sum();
    double total = added.stream().mapToDouble(term -> estimates[2 * term + 1]).sum();
    return new Impact(
        equation,
        variable,
        summaries.get(3 * group).around(direct),
        summaries.get(3 * group + 1).around(total - direct),
        summaries.get(3 * group + 2).around(total));
  }
}
