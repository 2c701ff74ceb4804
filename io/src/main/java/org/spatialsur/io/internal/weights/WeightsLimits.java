package org.spatialsur.io.internal.weights;

import java.util.function.Supplier;
import org.spatialsur.InputException;

/** Sizes, well above real use, past which weights and maps are refused. */
public final class WeightsLimits {
  /** The largest file, which must fit one array. */
  public static final int FILE_BYTES = 2_000_000_000;

  /** The longest id or number, in bytes. */
  public static final int FIELD_BYTES = 1_000;

  /** The most fields on a line that is kept as text, such as a header. */
  public static final int HEADER_FIELDS = 100_000;

  /** The most units that a header may promise beyond those that the links name. */
  public static final int UNNAMED_UNITS = 100_000;

  private static final int BYTES_PER_LINK = 64;
  private static final int BYTES_PER_ORDERED_LINK = 32;
  private static final long MOST_LINKS = 1_000_000_000;

  private WeightsLimits() {}

  /** Refuses to build more links than fit in the heap while they are sorted. */
  public static void requireLinks(String source, long links, Supplier<String> remedy) {
    require(source, links, BYTES_PER_LINK, remedy);
  }

  /** The same for links that are written straight into their rows. */
  public static void requireOrderedLinks(String source, long links, Supplier<String> remedy) {
    require(source, links, BYTES_PER_ORDERED_LINK, remedy);
  }

  private static void require(String source, long links, int bytes, Supplier<String> remedy) {
    long most = Math.min(MOST_LINKS, Runtime.getRuntime().maxMemory() / bytes);
    if (links > most) {
      throw new InputException(
          "%s: the weights would have more than the %s links that memory allows. Choose %s, or give Java a larger heap."
              .formatted(source, most, remedy.get()));
    }
  }
}
