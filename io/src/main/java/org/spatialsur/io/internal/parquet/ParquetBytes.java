package org.spatialsur.io.internal.parquet;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.spatialsur.InputException;
import org.spatialsur.io.internal.tables.ByteSource;
import org.spatialsur.io.internal.tables.TableLimits;

/** A file that threads read at any place, and the count of what they have unpacked from it. */
final class ParquetBytes {
  private final ByteSource source;
  private final byte @Nullable [] unzipped;
  private final long size;
  private final AtomicLong pageBytes = new AtomicLong();
  private final AtomicLong cellBytes = new AtomicLong();

  ParquetBytes(ByteSource source) throws IOException {
    this.source = source;
    unzipped = source.isPacked() ? source.bytes() : null;
    size = unzipped == null ? source.size() : unzipped.length;
  }

  String name() {
    return source.name();
  }

  long size() {
    return size;
  }

  InputStream open() throws IOException {
    return unzipped == null ? source.open() : new ByteArrayInputStream(unzipped);
  }

  /** Counts a page that is about to be unpacked. */
  void countPage(long bytes) {
    count(pageBytes, bytes);
  }

  /** Counts cells that are about to be made, of which a few bytes can describe billions. */
  void countCells(long bytes) {
    count(cellBytes, bytes);
  }

  /** Returns the error for a fault in a part of the file, such as "its footer". */
  InputException damaged(String part, Throwable cause) {
    return new InputException(
        "%s is cut short or damaged: %s cannot be read. Copy or save it again."
            .formatted(name(), part),
        cause);
  }

  InputException encrypted() {
    return new InputException(
        name() + " is an encrypted Parquet file. Open it with its key, and save it without one.");
  }

  private void count(AtomicLong total, long bytes) {
    long limit = source.unpackedLimit();
    ParquetInput.require(bytes >= 0, "a size is negative");
    if (bytes > limit || total.addAndGet(bytes) > limit) {
      throw TableLimits.tooLargeUnpacked(name(), limit);
    }
  }
}
