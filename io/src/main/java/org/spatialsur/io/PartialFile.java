package org.spatialsur.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.concurrent.ThreadLocalRandom;
import org.spatialsur.io.internal.PendingFiles;

/** A hidden file beside its target, which becomes the target once it is complete, or else goes. */
record PartialFile(Path hidden, Path target) {
  /** Chooses the name; a link is followed, so that it stays one. */
  static PartialFile beside(Path file) throws IOException {
    Path target = Files.exists(file) ? file.toRealPath() : file;
    String tag = Long.toHexString(ThreadLocalRandom.current().nextLong());
    return new PartialFile(target.resolveSibling(".spatialsur-" + tag + ".part"), target);
  }

  /** Makes it empty, with the permissions of any file that it is to replace. */
  void create() throws IOException {
    // A signal skips every finally block.
    PendingFiles.uninterrupted(() -> Files.createFile(hidden).toFile().deleteOnExit());
    PosixFileAttributeView old = Files.getFileAttributeView(target, PosixFileAttributeView.class);
    if (old != null && Files.exists(target)) {
      Files.setPosixFilePermissions(hidden, old.readAttributes().permissions());
    }
  }

  void complete(boolean overwrite) throws IOException {
    if (overwrite) {
      Files.move(hidden, target, StandardCopyOption.ATOMIC_MOVE);
    } else {
      Files.move(hidden, target);
    }
  }

  void discard() throws IOException {
    Files.deleteIfExists(hidden);
  }
}
