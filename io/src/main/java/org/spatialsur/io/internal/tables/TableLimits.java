package org.spatialsur.io.internal.tables;

import org.spatialsur.InputException;

/** The largest tables that are read. */
public final class TableLimits {
  public static final int COLUMNS = 20_000;
  static final int FIELD_CHARACTERS = 4_000_000;
  static final int LINE_CHARACTERS = 8_000_000;

  private static final long ALWAYS_UNPACKED = 256L << 20;
  private static final long MOST_UNPACKED = 8L << 30;
  private static final int PACKING_RATIO = 100;

  private TableLimits() {}

  /** Returns how many bytes a packed file may grow to. */
  public static long unpacked(long packed) {
    return Math.min(MOST_UNPACKED, Math.max(ALWAYS_UNPACKED, PACKING_RATIO * packed));
  }

  /** Returns the error for a file that grows past its limit. */
  public static InputException tooLargeUnpacked(String source, long limit) {
    return new InputException(
        "%s unpacks to more than the limit of %s MB for its size. Unpack it, or save it as CSV."
            .formatted(source, limit >> 20));
  }

  /** Refuses a table that is too wide. */
  public static void checkColumns(String source, long columns) {
    if (columns > COLUMNS) {
      throw new InputException(
          "%s has more than the limit of %s columns. Keep those that the model uses."
              .formatted(source, COLUMNS));
    }
  }

  /** Returns the error for a file that the heap cannot hold. */
  public static InputException outOfMemory(String source) {
    return new InputException(
        ("%s does not fit in Java's heap of %s MB. Remove the columns that the model does not use,"
                + " or give Java more with -Xmx.")
            .formatted(source, Runtime.getRuntime().maxMemory() >> 20));
  }
}
