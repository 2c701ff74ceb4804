package org.spatialsur.io.internal.parquet;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.spatialsur.io.internal.tables.ByteSource;
import shaded.parquet.org.apache.thrift.TBase;
import shaded.parquet.org.apache.thrift.TConfiguration;
import shaded.parquet.org.apache.thrift.TException;
import shaded.parquet.org.apache.thrift.protocol.TCompactProtocol;
import shaded.parquet.org.apache.thrift.transport.TEndpointTransport;
import shaded.parquet.org.apache.thrift.transport.TTransportException;

/**
 * One thread's place in a file. Thrift reads through it: its own transport would need a logger, and
 * would believe any length up to 100 MB.
 */
final class ParquetInput extends TEndpointTransport {
  private final ParquetBytes file;
  private InputStream in = InputStream.nullInputStream();
  private long position = Long.MAX_VALUE;

  ParquetInput(ParquetBytes file) throws TTransportException {
    super(new TConfiguration());
    this.file = file;
  }

  /** Stops at a fault, which {@link ParquetBytes#damaged} then words for the user. */
  static void require(boolean condition, String fault) {
    if (!condition) {
      throw new IllegalArgumentException(fault);
    }
  }

  void seek(long place) throws IOException {
    require(place >= 0 && place <= file.size(), "an offset is outside the file");
    if (place < position) {
      in.close();
      in = new BufferedInputStream(file.open());
      position = 0;
    }
    in.skipNBytes(place - position);
    position = place;
  }

  /** Fills an empty structure from the next bytes. */
  <T extends TBase<?, ?>> T next(T structure) throws TException {
    long left = file.size() - position;
    structure.read(new TCompactProtocol(this, left, left));
    return structure;
  }

  /** Returns the next bytes, at the start of the buffer if they fit. */
  byte[] next(int length, byte[] buffer) throws TTransportException {
    checkReadBytesAvailable(length);
    byte[] bytes = PageBytes.fitting(buffer, length);
    readAll(bytes, 0, length);
    return bytes;
  }

  @Override
  public void checkReadBytesAvailable(long count) {
    require(count >= 0 && count <= file.size() - position, "a length passes the end of the file");
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws TTransportException {
    try {
      int count = in.read(buffer, offset, length);
      position += Math.max(0, count);
      return count;
    } catch (IOException e) {
      throw new TTransportException(e);
    }
  }

  @Override
  public void write(byte[] buffer, int offset, int length) {
    throw new UnsupportedOperationException("the file is only read");
  }

  @Override
  public boolean isOpen() {
    return true;
  }

  @Override
  public void open() {}

  @Override
  public void close() {
    try {
      in.close();
    } catch (IOException e) {
      throw ByteSource.unreadable(file.name(), e);
    }
  }
}
