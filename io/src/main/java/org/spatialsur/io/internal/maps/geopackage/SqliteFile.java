package org.spatialsur.io.internal.maps.geopackage;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spatialsur.InputException;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.io.internal.tables.ByteSource;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteConnection;
import org.sqlite.SQLiteJDBCLoader;
import org.sqlite.SQLiteLimits;

/**
 * A connection to an SQLite database that leaves its folder untouched. Even a read-only connection
 * makes files beside a database with a write-ahead log. So a file is opened as immutable, and one
 * that is packed, or whose log or journal has content, is read from a temporary copy.
 */
final class SqliteFile implements AutoCloseable {
  private static final List<String> LOGS = List.of("-wal", "-journal");
  private static final String COPY = "copy.gpkg";
  private static final long LEAST_VALUE_LIMIT = 1 << 20;
  private static final long MOST_VALUE_LIMIT = 1_000_000_000;

  /** Held, as a logger forgets its level once nothing refers to it. */
  private static final Logger DRIVER_LOG = Logger.getLogger("org.sqlite");

  private final ByteSource source;
  private @Nullable Path folder;
  private @Nullable Connection connection;
  private long size;

  SqliteFile(ByteSource source) {
    this.source = source;
  }

  /** Connects, with the functions that are unsafe in a stranger's views turned off. */
  Connection open(Remarks remarks) throws IOException, SQLException {
    loadLibrary();
    Path file = source.file() == null ? null : source.file().toRealPath();
    List<String> logs =
        file == null ? List.of() : LOGS.stream().filter(log -> sizeOf(file, log) > 0).toList();
    boolean inPlace = file != null && logs.isEmpty() && isPlain(file);
    Path opened = file != null && inPlace ? file : copy(file, logs);
    if (logs.contains("-wal")) {
      remarks.note(source.name() + " was read with the changes that wait in its -wal file.");
    }
    size = Files.size(opened) + sizeOf(opened, "-wal");
    SQLiteConfig config = new SQLiteConfig();
    config.setReadOnly(inPlace);
    // As a URI, the path has its question marks and the like escaped.
    String uri = opened.toUri().toASCIIString() + (inPlace ? "?immutable=1" : "");
    Connection made = config.createConnection("jdbc:sqlite:" + uri);
    connection = made;
    // No stored value is larger than its file.
    made.unwrap(SQLiteConnection.class)
        .setLimit(
            SQLiteLimits.SQLITE_LIMIT_LENGTH,
            (int) Math.min(MOST_VALUE_LIMIT, Math.max(LEAST_VALUE_LIMIT, size)));
    try (Statement statement = made.createStatement()) {
      for (String pragma :
          List.of("trusted_schema = OFF", "query_only = ON", "cell_size_check = ON")) {
        statement.execute("PRAGMA " + pragma);
      }
    }
    return made;
  }

  /** Returns the bytes of the open database, unpacked and with its log. */
  long size() {
    return size;
  }

  @Override
  public void close() throws IOException, SQLException {
    try {
      if (connection != null) {
        connection.close();
      }
    } finally {
      for (Path temporary : temporaryFiles()) {
        Files.deleteIfExists(temporary);
      }
    }
  }

  /** The driver unpacks its native code into the temporary folder, and logs its failures. */
  private void loadLibrary() {
    DRIVER_LOG.setLevel(Level.OFF);
    try {
      SQLiteJDBCLoader.initialize();
    } catch (Exception | LinkageError e) {
      throw new InputException(
          "%s needs SQLite's native library, which cannot be loaded from %s. Give Java a folder where programs may be written and run, with -Djava.io.tmpdir=FOLDER, or save the layer as GeoJSON."
              .formatted(source.name(), System.getProperty("java.io.tmpdir")),
          e);
    }
  }

  /** SQLite cannot open gzip, nor a URI that names a server. */
  private static boolean isPlain(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return in.read() == 'S' && file.toUri().getAuthority() == null;
    }
  }

  private Path copy(@Nullable Path file, List<String> logs) throws IOException {
    Path made = Files.createTempDirectory("spatialsur");
    folder = made;
    // For a run that a signal ends. They are deleted in the reverse order.
    made.toFile().deleteOnExit();
    temporaryFiles().forEach(temporary -> temporary.toFile().deleteOnExit());
    try (InputStream in = source.open()) {
      Files.copy(in, made.resolve(COPY));
    }
    for (int i = 0; file != null && i < logs.size(); i++) {
      try (InputStream in = Files.newInputStream(beside(file, logs.get(i)))) {
        Files.copy(in, made.resolve(COPY + logs.get(i)));
      }
    }
    return made.resolve(COPY);
  }

  private List<Path> temporaryFiles() {
    Path made = folder;
    return made == null
        ? List.of()
        : Stream.of(COPY, COPY + "-wal", COPY + "-shm", COPY + "-journal", "")
            .map(made::resolve)
            .toList();
  }

  private static long sizeOf(Path file, String suffix) {
    return beside(file, suffix).toFile().length();
  }

  private static Path beside(Path file, String suffix) {
    return file.resolveSibling(file.getFileName() + suffix);
  }
}
