package org.spatialsur.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** The version that the build recorded. */
public final class Version {
  private static final String CURRENT = read();

  private Version() {}

  /** Returns the version of spatialsur. */
  public static String current() {
    return CURRENT;
  }

  private static String read() {
    // The class's own look-up would first search all of Java's modules.
    try (InputStream in =
        Version.class.getModule().getResourceAsStream("/org/spatialsur/version.txt")) {
      return new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
