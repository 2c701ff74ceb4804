package org.spatialsur.io.internal.maps;

import java.util.Arrays;
import org.spatialsur.Weights;
import org.spatialsur.internal.exchange.WeightsView;
import org.spatialsur.io.internal.IoOption;
import org.spatialsur.io.internal.weights.LinkList;
import org.spatialsur.io.internal.weights.WeightsLimits;

/** Turns neighbours into neighbours of neighbours. */
public final class HigherOrderContiguity {
  private HigherOrderContiguity() {}

  /** Links each unit to those that it reaches in {@code lowest} to {@code highest} steps. */
  public static LinkList links(Weights firstOrder, int lowest, int highest) {
    WeightsView first = WeightsView.of(firstOrder);
    int units = firstOrder.units();
    int[] visitedBy = new int[units];
    Arrays.fill(visitedBy, -1);
    int[] queue = new int[units];
    LinkList links = new LinkList();
    for (int unit = 0; unit < units; unit++) {
      visitedBy[unit] = unit;
      queue[0] = unit;
      int start = 0;
      int end = 1;
      for (int step = 0; step < highest && start < end; step++) {
        int further = advance(first, queue, start, end, visitedBy);
        for (int k = end; k < further && step + 1 >= lowest; k++) {
          links.add(unit, queue[k], 1);
        }
        start = end;
        end = further;
      }
      WeightsLimits.requireLinks(
          firstOrder.source(), links.size(), () -> "a lower " + IoOption.ORDER);
    }
    return links;
  }

  /** Queues the new neighbours of the queue's entries from start to end; returns its new length. */
  private static int advance(WeightsView first, int[] queue, int start, int end, int[] visitedBy) {
    int length = end;
    for (int i = start; i < end; i++) {
      for (int k = first.firstLink(queue[i]); k < first.firstLink(queue[i] + 1); k++) {
        int neighbour = first.neighbour(k);
        if (visitedBy[neighbour] != queue[0]) {
          visitedBy[neighbour] = queue[0];
          queue[length++] = neighbour;
        }
      }
    }
    return length;
  }
}
