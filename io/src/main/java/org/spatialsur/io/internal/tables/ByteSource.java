package org.spatialsur.io.internal.tables;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;
import org.spatialsur.InputException;

/** Bytes that can be read more than once, unpacked if they are gzip, bzip2 or xz. */
public final class ByteSource {
  private final String name;
  private final @Nullable Path file;
  private final byte @Nullable [] content;
  private final long size;
  private final long limit;
  private final Packing packing;

  private ByteSource(String name, @Nullable Path file, byte @Nullable [] content, long most)
      throws IOException {
    this.name = name;
    this.file = file;
    this.content = content;
    size = content != null ? content.length : Files.size(Objects.requireNonNull(file));
    limit = Math.min(most, TableLimits.unpacked(size));
    try (InputStream in = stored()) {
      packing = Packing.of(in.readNBytes(Packing.HEAD));
    }
  }

  /** Opens a file. A pipe can be read only once, so its bytes are kept. */
  public static ByteSource of(Path file) {
    String name = file.toString();
    if (Files.isDirectory(file)) {
      throw new InputException(name + " is a folder" + adviceOn(file));
    }
    try {
      if (Files.isRegularFile(file)) {
        return new ByteSource(name, file, null, Long.MAX_VALUE);
      }
      try (InputStream in = Files.newInputStream(file)) {
        return of(in, name);
      }
    } catch (IOException e) {
      throw unreadable(name, e);
    }
  }

  /** Spark and Arrow save one table as a folder of parts, of which one is only some rows. */
  private static String adviceOn(Path folder) {
    try (Stream<Path> entries = Files.list(folder)) {
      boolean parts =
          entries
              .map(entry -> String.valueOf(entry.getFileName()))
              .anyMatch(entry -> entry.matches("(part|data).*\\d.*\\.parquet|\\w+=.+"));
      if (parts) {
        return " with the parts of a Parquet table. Join them in Python with:"
            + " pandas.read_parquet(FOLDER).to_parquet(\"all.parquet\").";
      }
    } catch (IOException | UncheckedIOException e) {
      return " that cannot be listed. Name a file.";
    }
    return ". Name a file in it.";
  }

  /** Takes all of a stream. */
  public static ByteSource of(InputStream stream, String name) {
    return of(stream, name, Long.MAX_VALUE);
  }

  /** Takes a file out of an archive, whose limit it keeps, or packing twice would multiply it. */
  static ByteSource of(InputStream stream, String name, long most) {
    try {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      stream.transferTo(bytes);
      return new ByteSource(name, null, bytes.toByteArray(), most);
    } catch (IOException e) {
      throw unreadable(name, e);
    } catch (OutOfMemoryError e) {
      throw TableLimits.outOfMemory(name);
    }
  }

  /** Returns the whole content, unpacked. */
  public byte[] bytes() {
    try (InputStream in = open()) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw unreadable(name, e);
    } catch (OutOfMemoryError e) {
      throw TableLimits.outOfMemory(name);
    }
  }

  /** Returns what messages call the bytes. */
  public String name() {
    return name;
  }

  /** Returns the file, unless the bytes came from a stream. It may be packed. */
  public @Nullable Path file() {
    return file;
  }

  /** Tells whether the bytes are packed, so that a stream of them cannot skip ahead. */
  public boolean isPacked() {
    return packing != Packing.NONE;
  }

  /** Returns the number of bytes as they are stored. */
  public long size() {
    return size;
  }

  /** Returns how many bytes the content may grow to, in whatever way its format packs it. */
  public long unpackedLimit() {
    return limit;
  }

  /** Opens the content, unpacked. */
  public InputStream open() throws IOException {
    InputStream in = stored();
    try {
      return isPacked() ? new Unpacked(packing.unpack(in)) : in;
    } catch (IOException e) {
      in.close();
      throw damaged(e);
    }
  }

  /** Returns the first bytes of the content, or all if there are fewer. */
  public byte[] head(int length) throws IOException {
    try (InputStream in = open()) {
      return in.readNBytes(length);
    }
  }

  /** Explains a failure to read. */
  public static InputException unreadable(String name, IOException cause) {
    String problem = "cannot be read: " + cause.getMessage() + ".";
    if (cause instanceof NoSuchFileException) {
      problem = "does not exist. Check its name and folder.";
    } else if (cause instanceof AccessDeniedException) {
      problem = "cannot be read: permission is denied.";
    } else if (cause instanceof EOFException || cause instanceof ZipException) {
      problem = "is cut short or damaged, and cannot be unpacked. Copy or save it again.";
    }
    return new InputException(name + " " + problem, cause);
  }

  private InputStream stored() throws IOException {
    return content != null
        ? new ByteArrayInputStream(content)
        : Files.newInputStream(Objects.requireNonNull(file));
  }

  /** The libraries for bzip2 and xz have no one exception for damage. */
  private static IOException damaged(IOException cause) {
    IOException damage = new ZipException(cause.getMessage());
    damage.addSuppressed(cause);
    return damage;
  }

  private final class Unpacked extends InputStream {
    private final InputStream in;
    private long total;

    Unpacked(InputStream in) {
      this.in = in;
    }

    @Override
    public void close() throws IOException {
      in.close();
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      int count;
      try {
        count = in.read(buffer, offset, length);
      } catch (IOException e) {
        throw damaged(e);
      }
      total += Math.max(0, count);
      if (total > limit) {
        throw TableLimits.tooLargeUnpacked(name, limit);
      }
      return count;
    }
  }
}
