package org.spatialsur.io.internal.maps.geopackage;

import java.util.concurrent.TimeUnit;
import org.spatialsur.InputException;
import org.spatialsur.io.internal.tables.ByteSource;
import org.sqlite.ProgressHandler;

/** Bounds the work and the result of reading a database, since a view need never end. */
final class QueryBudget extends ProgressHandler {
  /** How many of SQLite's instructions pass between two calls. */
  static final int STEPS = 1000;

  private static final long LEAST_STEPS = 50_000_000;
  private static final long STEPS_PER_BYTE = 100;
  private static final long LEAST_SECONDS = 20;

  private final String source;
  private final long size;
  private final long limit;
  private long steps;
  private long bytes;
  private long deadline;
  private boolean timed;
  private boolean spent;

  /** Takes the size of the database with its log. */
  QueryBudget(ByteSource file, long size) {
    source = file.name();
    limit = file.unpackedLimit();
    this.size = size;
  }

  /** Starts a clock too, for a view: one of its instructions may work on a large value. */
  void startClock() {
    timed = true;
    deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(LEAST_SECONDS + (size >> 20));
  }

  /** Counts the bytes of a cell that was read. */
  void count(int cell) {
    bytes += cell;
    if (bytes > limit && bytes > Double.BYTES * size) {
      throw exceeded();
    }
  }

  /** Tells whether this stopped the query. */
  boolean isSpent() {
    return spent;
  }

  InputException exceeded() {
    return new InputException(
        source
            + " has a view that passes the limit on work and size for such a file. Save the view as"
            + " a table.");
  }

  @Override
  protected int progress() {
    steps += STEPS;
    spent =
        steps > Math.max(LEAST_STEPS, STEPS_PER_BYTE * size)
            || (timed && System.nanoTime() - deadline > 0);
    return spent ? 1 : 0;
  }
}
