package org.spatialsur.io.internal.foreign;

import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Tells foreign formats by their first bytes. Every run asks, so no pattern is compiled. */
final class Signatures {
  private Signatures() {}

  static @Nullable ForeignFormat formatOf(byte[] bytes) {
    String head = new String(bytes, StandardCharsets.ISO_8859_1);
    if (head.startsWith("X\n\0\0\0")) {
      return ForeignFormat.RDS;
    }
    if (head.startsWith("RDX2\n") || head.startsWith("RDX3\n")) {
      return ForeignFormat.RDATA;
    }
    return head.startsWith("$FL2") || head.startsWith("$FL3") ? ForeignFormat.SPSS : null;
  }
}
