package org.spatialsur.io;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.spatialsur.InputException;
import org.spatialsur.internal.exchange.ParallelWork;
import org.spatialsur.internal.message.Names;
import org.spatialsur.io.internal.IoOption;
import org.spatialsur.io.internal.PendingFiles;

/** Writes files whole or not at all, and over an existing file only on request. */
public final class OutputFiles {
  private static final int BUFFER = 1 << 16;
  private static final int WRITERS = 2;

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
    write(Map.of(file, content), overwrite);
  }

  /** Writes files that belong together. None replaces its target until all are complete. */
  static void write(Map<Path, Content> contents, boolean overwrite) {
    List<Path> files = List.copyOf(contents.keySet());
    files.forEach(file -> check(file, overwrite, List.of()));
    Map<Path, PartialFile> partials = new ConcurrentHashMap<>();
    try {
      ParallelWork.forEach(
          Math.min(WRITERS, files.size()),
          files.size(),
          i -> {
            Path file = files.get(i);
            attempt(file, () -> draft(file, Objects.requireNonNull(contents.get(file)), partials));
          });
      attempt(
          files.get(0),
          () ->
              PendingFiles.uninterrupted(
                  () ->
                      partials.forEach(
                          (file, partial) -> attempt(file, () -> partial.complete(overwrite)))));
    } finally {
      partials.forEach((file, partial) -> attempt(file, partial::discard));
    }
  }

  private static void draft(Path file, Content content, Map<Path, PartialFile> partials)
      throws IOException {
    if (isStream(file)) {
      fill(file, content, false);
      return;
    }
    PartialFile partial = PartialFile.beside(file);
    partials.put(file, partial);
    partial.create();
    fill(partial.hidden(), content, true);
  }

  private static void attempt(Path file, PendingFiles.Step step) {
    try {
      step.run();
    } catch (FileAlreadyExistsException e) {
      throw exists(file);
    } catch (IOException e) {
      throw failure(file, e);
    }
  }

  private static void fill(Path file, Content content, boolean sync) throws IOException {
    // It must not make the file again, if a signal has just removed it.
    try (FileChannel channel = FileChannel.open(file, StandardOpenOption.APPEND)) {
      Writer out =
          new BufferedWriter(
              new OutputStreamWriter(Channels.newOutputStream(channel), StandardCharsets.UTF_8),
              BUFFER);
      content.writeTo(out);
      out.flush();
      if (sync) {
        channel.force(true);
      }
    } catch (UncheckedIOException e) {
      throw Objects.requireNonNull(e.getCause());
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
