package org.spatialsur.validation.release;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/** Statements about a build, one a line. A later build may add to them, but must keep them all. */
final class Facts {
  private Facts() {}

  static List<String> lost(List<String> released, List<String> current) {
    Set<String> kept = Set.copyOf(current);
    return released.stream()
        .filter(fact -> !kept.contains(fact))
        .map(fact -> "no longer true: " + fact)
        .toList();
  }

  /** Returns a count and a checksum, for what is too long to list: hundreds of cells. */
  static String digest(Stream<?> items) {
    List<?> list = items.toList();
    CRC32 checksum = new CRC32();
    checksum.update(list.toString().getBytes(StandardCharsets.UTF_8));
    return String.format(Locale.ROOT, "(%d, CRC %08x)", list.size(), checksum.getValue());
  }
}
