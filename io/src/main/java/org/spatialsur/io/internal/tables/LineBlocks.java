package org.spatialsur.io.internal.tables;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.spatialsur.internal.exchange.ParallelWork;
import org.spatialsur.internal.message.Progress;

/**
 * Text that all threads parse, a block of whole lines at a time. Each thread has memory for one
 * block, and hands on what it found in the order of the text.
 */
public final class LineBlocks implements Closeable {
  private static final int BLOCK_BYTES = 1 << 20;
  private static final int BLOCKS_PER_THREAD = 4;

  /** One thread's reader of blocks. A false answer ends the reading. */
  public interface Parser {
    /** Parses lines, of which the last ends with a line feed. Other threads do so meanwhile. */
    boolean parse(byte[] bytes, int length);

    /** Hands on what was parsed last, after all the earlier blocks. */
    boolean append() throws IOException;
  }

  private record Block(int number, int length) {}

  private final ByteSource source;
  private final InputStream in;
  private final Object turn = new Object();
  private byte[] carried = new byte[0];
  private int taken;
  private int appended;
  private boolean ended;
  private boolean lastLineOpen;
  private volatile boolean accepted = true;

  /** Opens the text. */
  public LineBlocks(ByteSource source) throws IOException {
    this.source = source;
    in = new BufferedInputStream(source.open());
  }

  /** Reads the first line with its line feed, or nothing if there is no such line. */
  public byte[] firstLine() throws IOException {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    for (int next = in.read(); next >= 0 && line.size() < BLOCK_BYTES; next = in.read()) {
      line.write(next);
      if (next == '\n') {
        return line.toByteArray();
      }
    }
    return new byte[0];
  }

  /** Parses the other lines; false if a parser refused some, or one is longer than a block. */
  public boolean parseRest(Supplier<Parser> parsers) throws IOException {
    long worthwhile = 1 + source.size() / BLOCK_BYTES / BLOCKS_PER_THREAD;
    int threads = (int) Math.min(ParallelWork.threads(), worthwhile);
    long total = source.isPacked() ? 0 : source.size();
    try (Progress.Steps bytes = Progress.count("Reading " + source.name(), total)) {
      ParallelWork.forEach(threads, threads, thread -> drain(parsers.get(), bytes));
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    return accepted;
  }

  /** Tells whether the text ended without a line end. */
  boolean lastLineOpen() {
    return lastLineOpen;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private void drain(Parser parser, Progress.Steps bytes) {
    boolean finished = false;
    try {
      byte[] buffer = new byte[BLOCK_BYTES + 1];
      Block block = fill(buffer);
      while (block.length() > 0
          && parser.parse(buffer, block.length())
          && awaitTurn(block)
          && parser.append()) {
        passTurn(true);
        bytes.advance(block.length());
        block = fill(buffer);
      }
      finished = block.length() == 0;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      if (!finished) {
        passTurn(false);
      }
    }
  }

  /** Reads the next whole lines. The length is 0 at the end, and −1 if a line is too long. */
  private synchronized Block fill(byte[] buffer) throws IOException {
    if (ended || !accepted) {
      return new Block(taken, 0);
    }
    int length = carried.length;
    System.arraycopy(carried, 0, buffer, 0, length);
    length += in.readNBytes(buffer, length, BLOCK_BYTES - length);
    ended = length < BLOCK_BYTES;
    if (ended && length > 0 && buffer[length - 1] != '\n') {
      lastLineOpen = buffer[length - 1] != '\r';
      buffer[length++] = '\n';
    }
    int end = length;
    while (end > 0 && buffer[end - 1] != '\n') {
      end--;
    }
    carried = Arrays.copyOfRange(buffer, end, length);
    return new Block(taken++, end == 0 && length > 0 ? -1 : end);
  }

  private boolean awaitTurn(Block block) {
    synchronized (turn) {
      try {
        while (accepted && appended < block.number()) {
          turn.wait();
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new CancellationException("interrupted while reading " + source.name());
      }
      return accepted;
    }
  }

  private void passTurn(boolean goesOn) {
    synchronized (turn) {
      if (goesOn) {
        appended++;
      } else {
        accepted = false;
      }
      turn.notifyAll();
    }
  }
}
