package org.spatialsur.io;

import java.io.BufferedWriter;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import org.spatialsur.InputException;
import org.spatialsur.internal.message.Names;
import org.spatialsur.io.internal.IoOption;

/** Writes files whole or not at all, and over an existing file only on request. */
public final class OutputFiles {
  private static final int BUFFER = 1 << 16;

  private OutputFiles() {}

  /** What goes into a file. */
  @FunctionalInterface
  public interface Content {
    /** Writes it all, and leaves the writer open. */
    void writeTo(Writer out) throws IOException;
  }

  /** Returns the format that a file's extension stands for. */
  public static ReportFormat formatOf(Path file) {
    return ReportFormat.ofFile(file).orElseThrow(() -> unknownFormat(file));
  }

  /** Refuses a file that cannot or must not be written. Call it before any long work. */
  public static void check(Path file, boolean overwrite, List<Path> inputs) {
    for (Path input : inputs) {
      if (Files.isRegularFile(file) && isSameFile(file, input)) {
        throw new InputException(
            file + " is an input of this command, and is never overwritten. Choose another name.");
      }
    }
    if (Files.isDirectory(file)) {
      throw new InputException(file + " is a folder. Name a file in it.");
    }
    if (isStream(file)) {
      return;
    }
    if (!overwrite && Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      throw exists(file);
    }
    Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent());
    if (!Files.isDirectory(folder)) {
      throw new InputException(
          "cannot write " + file + ": there is no folder " + folder + ". Make it first.");
    }
    if (!Files.isWritable(folder) || (Files.exists(file) && !Files.isWritable(file))) {
      throw new InputException(
          "cannot write " + file + ": permission denied. Choose another place.");
    }
  }

  /** Writes UTF-8 text to a hidden file beside the target, and renames it once it is complete. */
  public static void write(Path file, boolean overwrite, Content content) {
    check(file, overwrite, List.of());
    try {
      if (isStream(file)) {
        fill(file, content, false);
      } else {
        replace(Files.exists(file) ? file.toRealPath() : file, overwrite, content);
      }
    } catch (FileAlreadyExistsException e) {
      throw exists(file);
    } catch (IOException e) {
      throw failure(file, e);
    } catch (UncheckedIOException e) {
      throw failure(file, Objects.requireNonNull(e.getCause()));
    }
  }

  private static void replace(Path file, boolean overwrite, Content content) throws IOException {
    String tag = Long.toHexString(ThreadLocalRandom.current().nextLong());
    Path partial = Files.createFile(file.resolveSibling(".spatialsur-" + tag + ".part"));
    try {
      partial.toFile().deleteOnExit(); // An interrupt skips the finally block.
      PosixFileAttributeView old = Files.getFileAttributeView(file, PosixFileAttributeView.class);
      if (old != null && Files.exists(file)) {
        Files.setPosixFilePermissions(partial, old.readAttributes().permissions());
      }
      fill(partial, content, true);
      if (overwrite) {
        Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
      } else {
        Files.move(partial, file);
      }
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  private static void fill(Path file, Content content, boolean sync) throws IOException {
    try (FileOutputStream bytes = new FileOutputStream(file.toFile(), true)) {
      Writer out =
          new BufferedWriter(new OutputStreamWriter(bytes, StandardCharsets.UTF_8), BUFFER);
      content.writeTo(out);
      out.flush();
      if (sync) {
        bytes.getFD().sync();
      }
    }
  }

  /** Whether this is a device or a named pipe, which is written to and never replaced. */
  private static boolean isStream(Path file) {
    return Files.exists(file) && !Files.isRegularFile(file);
  }

  private static boolean isSameFile(Path file, Path input) {
    try {
      return Files.isSameFile(file, input);
    } catch (IOException missingInput) {
      return false;
    }
  }

  private static InputException unknownFormat(Path file) {
    List<String> endings =
        Arrays.stream(ReportFormat.values()).map(ReportFormat::usualExtension).toList();

    return new InputException(
        "the name "
            + file
            + " does not tell the format.\nEnd it in "
            + Names.alternatives(endings)
            + (", or pass " + IoOption.FORMAT + "."));
  }

  private static InputException exists(Path file) {
    return new InputException(
        file + " exists already. Choose another name, or pass " + IoOption.OVERWRITE + ".");
  }

  private static UncheckedIOException failure(Path file, IOException cause) {
    return new UncheckedIOException("cannot write " + file + ": " + cause.getMessage(), cause);
  }
}
