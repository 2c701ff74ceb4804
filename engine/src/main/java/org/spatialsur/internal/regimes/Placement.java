package org.spatialsur.internal.regimes;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * Finds a regime's units, periods or levels among those of the whole.
 *
 * @param positions those of the regime's own, in ascending order
 */
record Placement(int size, int[] positions) {
  /** Takes some of the names, in the same order. */
  static Placement of(List<String> all, List<String> own) {
    int[] positions = new int[own.size()];
    int at = 0;
    for (int i = 0; i < positions.length; i++) {
      String name = own.get(i);
      while (!all.get(at).equals(name)) {
        at++;
      }
      positions[i] = at++;
    }
    return new Placement(all.size(), positions);
  }

  /** Returns the regime's own place of one of the whole; negative if it has none. */
  int find(int position) {
    return Arrays.binarySearch(positions, Objects.checkIndex(position, size));
  }
}
