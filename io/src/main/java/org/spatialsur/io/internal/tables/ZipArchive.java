package org.spatialsur.io.internal.tables;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import org.spatialsur.InputException;

/**
 * The files of a zip archive. The sizes that an archive declares may be false, so what is unpacked
 * is counted, over all of its files, against the limit. Damage is an {@link InputException}.
 */
public final class ZipArchive implements Closeable {
  private final String name;
  private final ZipFile zip;
  private final long limit;
  private final Map<String, ZipArchiveEntry> entries = new LinkedHashMap<>();
  private final Map<String, Long> counted = new HashMap<>();
  private long total;

  private ZipArchive(ByteSource source, ZipFile zip) {
    this.zip = zip;
    name = source.name();
    limit = source.unpackedLimit();
    for (var all = zip.getEntries(); all.hasMoreElements(); ) {
      ZipArchiveEntry entry = all.nextElement();
      String path = nameOf(entry).replace('\\', '/');
      // The Finder adds a file of attributes for each real one.
      if (!path.endsWith("/") && !path.startsWith("__MACOSX/") && !path.endsWith(".DS_Store")) {
        entries.putIfAbsent(path, entry);
      }
    }
  }

  /** A name that is not UTF-8 is in some code page. Read as DOS's, different names stay so. */
  private static String nameOf(ZipArchiveEntry entry) {
    byte[] raw = entry.getRawName();
    boolean legacy =
        entry.getNameSource() == ZipArchiveEntry.NameSource.NAME
            && TextEncoding.utf8(raw, 0, raw.length) == null;
    return legacy ? new String(raw, Charset.forName("IBM437")) : entry.getName();
  }

  /** Tells whether a file with these first bytes is a zip archive. */
  public static boolean isZip(byte[] head) {
    return head.length >= 4 && head[0] == 'P' && head[1] == 'K' && head[2] == 3 && head[3] == 4;
  }

  /** Returns the {@link #names} in a file with these first bytes; none unless it is an archive. */
  public static List<String> namesIn(byte[] head, ByteSource source) {
    if (!isZip(head)) {
      return List.of();
    }
    try (ZipArchive archive = of(source)) {
      return archive.names();
    }
  }

  /** Opens an archive; a file on disk is read in place. */
  public static ZipArchive of(ByteSource source) {
    try {
      Path file = source.file();
      ZipFile.Builder builder = ZipFile.builder();
      if (file != null && isStoredAsZip(file)) {
        return new ZipArchive(source, builder.setPath(file).get());
      }
      return new ZipArchive(source, builder.setByteArray(source.bytes()).get());
    } catch (IOException | RuntimeException e) {
      throw damaged(source.name(), e);
    }
  }

  /** An archive inside gzip is not. */
  private static boolean isStoredAsZip(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return isZip(in.readNBytes(4));
    }
  }

  /** Returns what messages call the archive. */
  public String name() {
    return name;
  }

  /** Returns the paths of its files, in their order and with forward slashes. */
  public List<String> names() {
    return List.copyOf(entries.keySet());
  }

  /** Tells whether it holds a file of this path. */
  public boolean has(String path) {
    return entries.containsKey(path);
  }

  /** Refuses at once an archive whose files are declared to be past the limit. */
  public void checkDeclaredSizes() {
    entries.forEach((path, entry) -> count(path, entry.getSize()));
  }

  /** Opens a file, whose checksum is compared when it has been read to its end. */
  public InputStream open(String path) {
    ZipArchiveEntry entry = entries.get(path);
    if (entry == null) {
      throw damaged(name, null);
    }
    if (entry.getGeneralPurposeBit().usesEncryption()) {
      throw new InputException(name + " has a password. Unpack it, or save it without one.");
    }
    int method = entry.getMethod();
    // Stored, Deflate, Deflate64 and bzip2; the others need libraries that are not shipped.
    if (method != 0 && method != 8 && method != 9 && method != 12) {
      throw new InputException(name + " is packed by a method that is not read. Unpack it.");
    }
    try {
      return new CountedEntry(path, entry.getCrc(), zip.getInputStream(entry));
    } catch (IOException | RuntimeException e) {
      throw damaged(name, e);
    }
  }

  /** Unpacks a file into memory; messages call it "path in archive". */
  public ByteSource source(String path) {
    try (InputStream in = open(path)) {
      return ByteSource.of(in, path + " in " + name, limit);
    } catch (IOException e) {
      throw damaged(name, e);
    }
  }

  @Override
  public void close() {
    ZipFile.closeQuietly(zip);
  }

  /** A file that is read twice counts once. */
  private void count(String path, long length) {
    long before = counted.getOrDefault(path, 0L);
    if (length > before) {
      counted.put(path, length);
      total += length - before;
    }
    if (total > limit) {
      throw TableLimits.tooLargeUnpacked(name, limit);
    }
  }

  /** The library reports damage with unchecked exceptions of many kinds. */
  private static InputException damaged(String name, @Nullable Exception cause) {
    if (cause instanceof InputException known) {
      return known;
    }
    String message =
        name + " is cut short or damaged, and cannot be unpacked. Copy or save it again.";
    return cause == null ? new InputException(message) : new InputException(message, cause);
  }

  private final class CountedEntry extends InputStream {
    private final String path;
    private final long expected;
    private final InputStream in;
    private final CRC32 checksum = new CRC32();
    private long length;

    CountedEntry(String path, long expected, InputStream in) {
      this.path = path;
      this.expected = expected;
      this.in = in;
    }

    @Override
    public int read() {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] buffer, int offset, int most) {
      int count;
      try {
        count = in.read(buffer, offset, most);
      } catch (IOException | RuntimeException e) {
        throw damaged(name, e);
      }
      if (count >= 0) {
        checksum.update(buffer, offset, count);
        length += count;
        count(path, length);
      } else if (checksum.getValue() != expected) {
        throw damaged(name, null);
      }
      return count;
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
