package org.spatialsur.io.internal.tables;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The ways in which a dBase table names its encoding. */
final class CodePages {
  private static final int LONGEST_NAME = 32;

  private CodePages() {}

  /** Returns the .cpg file beside a table, or null. */
  static @Nullable ByteSource beside(@Nullable Path file) {
    if (file == null) {
      return null;
    }
    String stem =
        Packing.withoutEnding(String.valueOf(file.getFileName())).replaceAll("\\.\\w+$", "");
    for (String ending : List.of(".cpg", ".CPG")) {
      if (Files.isRegularFile(file.resolveSibling(stem + ending))) {
        return ByteSource.of(file.resolveSibling(stem + ending));
      }
    }
    return null;
  }

  /** Returns the encoding that a .cpg file names, or null if it names none that is known. */
  static @Nullable Charset inFile(ByteSource file) {
    try {
      return named(CellCleaner.trim(new String(file.head(LONGEST_NAME), StandardCharsets.UTF_8)));
    } catch (IOException e) {
      throw ByteSource.unreadable(file.name(), e);
    }
  }

  /** Driver 0x57, "ANSI", is also written by programs that store UTF-8, so it settles nothing. */
  static @Nullable Charset ofDriver(int driver) {
    return named(
        switch (driver) {
          case 0x01 -> "437";
          case 0x02 -> "850";
          case 0x03 -> "1252";
          case 0x13, 0x7B -> "932";
          case 0x26, 0x65 -> "866";
          case 0x4D, 0x7A -> "936";
          case 0x4E, 0x79 -> "949";
          case 0x4F, 0x78 -> "950";
          case 0x50, 0x7C -> "874";
          case 0x64 -> "852";
          case 0x66 -> "865";
          case 0x67 -> "861";
          case 0x6A -> "737";
          case 0x6B -> "857";
          case 0xC8 -> "1250";
          case 0xC9 -> "1251";
          case 0xCA -> "1254";
          case 0xCB -> "1253";
          case 0xCC -> "1257";
          default -> "";
        });
  }

  /** Returns the encoding with a name, or with the number of a code page; or null. */
  static @Nullable Charset named(String name) {
    String page =
        name.toUpperCase(Locale.ROOT)
            .replaceFirst("^(ANSI ?|OEM ?|CP(?=\\d))", "")
            .replaceFirst("^(ISO ?)?8859[-_]?", "ISO-8859-")
            .replaceFirst("^(65001|UTF 8)$", "UTF-8");
    for (String known : List.of("windows-" + page, "cp" + page, page)) {
      if (known.matches("\\p{Alnum}[\\w-]*") && Charset.isSupported(known)) {
        return Charset.forName(known);
      }
    }
    return null;
  }
}
