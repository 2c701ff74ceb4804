package org.spatialsur.internal.cpu;

import java.util.ArrayList;
import java.util.List;

/**
 * Up to four terms of a linear combination that come from one block, and are read where they are.
 */
final class TermGroup {
  private static final int MOST = 4;

  private final Columns.Column first;
  private final int count;

  /** How far each term's column lies from the first's. Spare terms are zero times the first. */
  private final int[] distances = new int[MOST];

  private final double[] factors = new double[MOST];
  private final int target;

  private TermGroup(Columns columns, int[] terms, double[] factors, int start, int target) {
    first = columns.get(terms[start]);
    int taken = 0;
    for (; taken < MOST && start + taken < terms.length; taken++) {
      Columns.Column column = columns.get(terms[start + taken]);
      if (column.values != first.values || column.stride != first.stride) {
        break;
      }
      distances[taken] = column.offset - first.offset;
      this.factors[taken] = factors[start + taken];
    }
    count = taken;
    this.target = target;
  }

  /** Groups the terms of one column of a result. */
  static List<TermGroup> of(Columns columns, int[] terms, double[] factors, int target) {
    List<TermGroup> groups = new ArrayList<>();
    int start = 0;
    while (start < terms.length) {
      TermGroup group = new TermGroup(columns, terms, factors, start, target);
      groups.add(group);
      start += group.count;
    }
    return groups;
  }

  /** Adds the terms to some rows of a result of some width. */
  void add(double[] out, int width, int from, int to) {
    if (count == 1) {
      addOne(out, width, from, to);
    } else {
      addFour(out, width, from, to);
    }
  }

  private void addOne(double[] out, int width, int from, int to) {
    double[] values = first.values;
    int stride = first.stride;
    double a = factors[0];
    int at = from * stride + first.offset;
    for (int i = from * width + target, end = to * width; i < end; i += width, at += stride) {
      out[i] += a * values[at];
    }
  }

  private void addFour(double[] out, int width, int from, int to) {
    double[] values = first.values;
    int stride = first.stride;
    int second = distances[1];
    int third = distances[2];
    int fourth = distances[3];
    double a = factors[0];
    double b = factors[1];
    double c = factors[2];
    double d = factors[3];
    int at = from * stride + first.offset;
    for (int i = from * width + target, end = to * width; i < end; i += width, at += stride) {
      out[i] +=
          a * values[at]
              + b * values[at + second]
              + c * values[at + third]
              + d * values[at + fourth];
    }
  }
}
