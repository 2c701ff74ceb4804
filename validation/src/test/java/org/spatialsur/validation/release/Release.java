package org.spatialsur.validation.release;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The folder of one release: what it was given, what it stored, and what it did. */
record Release(Path folder) {
  static List<Release> all() throws IOException {
    Path root = Path.of(System.getProperty("spatialsur.root"));
    return Folders.list(root.resolve("validation/src/test/resources/releases"), "").stream()
        .filter(Files::isDirectory)
        .map(Release::new)
        .toList();
  }

  /** Returns the first release, whose files the tests of the guards themselves spoil. */
  static Release first() throws IOException {
    return new Release(all().get(0).folder().resolveSibling("0.1.0"));
  }

  /** Returns the folder of data, studies and invocations, which are not generated. */
  Path inputs() {
    return folder.resolve("inputs");
  }

  /** Returns the folder of the study files and checkpoints that the release wrote. */
  Path stored() {
    return folder.resolve("stored");
  }

  /** Returns the folder of the invocations' results. */
  Path results() {
    return folder.resolve("results");
  }

  Path api() {
    return folder.resolve("api.txt");
  }

  Path constants() {
    return folder.resolve("constants.txt");
  }

  Path options() {
    return folder.resolve("options.txt");
  }

  Path studies() {
    return folder.resolve("studies.txt");
  }

  Path corrections() {
    return folder.resolve("corrections.txt");
  }

  /** Fills a working folder with the files that a user of the release would have. */
  void copyTo(Path work) throws IOException {
    Folders.copy(inputs(), work);
    Folders.copy(stored(), work);
  }

  @Override
  public String toString() {
    return "release " + folder.getFileName();
  }
}
