package org.spatialsur.io.internal.weights;

import java.util.List;
import org.spatialsur.Weights;

/**
 * One kind of file that holds weights. Every run makes one of each, in {@link WeightsReader}, so an
 * implementation stays apart from its reader's libraries and constants: a nested class does that.
 */
interface WeightsFileFormat {
  /** Returns the extensions, in lower case, that settle the format whatever the content. */
  default List<String> extensions() {
    return List.of();
  }

  /** Tells whether a file with no format's extension has this one's content. It moves no cursor. */
  default boolean recognises(WeightsInput input) {
    return false;
  }

  /** Whether the user may choose a sheet or a variable. */
  default boolean hasSheets() {
    return false;
  }

  /** Whether the user may choose a column. */
  default boolean hasColumns() {
    return false;
  }

  /** Reads the weights. */
  Weights read(WeightsInput input, LinkValueReader reading);
}
