package org.spatialsur.io.internal.weights;

import java.nio.charset.StandardCharsets;
import org.spatialsur.Weights;

/** A MAT-file of versions 5 to 7, which ends its header with the version and the byte order. */
final class MatlabFormat implements WeightsFileFormat {
  private static final int VERSION = 124;

  static boolean hasText(byte[] head, int at, String text) {
    return new String(
            head, 0, Math.min(head.length, at + text.length()), StandardCharsets.ISO_8859_1)
        .startsWith(text, at);
  }

  @Override
  public boolean recognises(WeightsInput input) {
    return hasText(input.head(), 0, "MATLAB 5.0")
        || hasText(input.head(), VERSION, "\0\1IM")
        || hasText(input.head(), VERSION, "\1\0MI");
  }

  @Override
  public boolean hasSheets() {
    return true;
  }

  @Override
  public Weights read(WeightsInput input, LinkValueReader reading) {
    return MatlabReader.read(input, reading);
  }
}
