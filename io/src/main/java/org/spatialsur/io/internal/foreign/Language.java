package org.spatialsur.io.internal.foreign;

/** Where a line that converts a file is typed. */
enum Language {
  R("R"),
  PYTHON("Python"),
  MATLAB("MATLAB"),
  STATA("Stata"),
  SHELL("a shell");

  private final String title;

  Language(String title) {
    this.title = title;
  }

  String title() {
    return title;
  }

  /** Tells whether a name can be quoted so that it stays text. Stata expands macros in quotes. */
  boolean canQuote(String name) {
    return name.chars()
        .noneMatch(c -> Character.isISOControl(c) || (this == STATA && "\"$`".indexOf(c) >= 0));
  }

  String quote(String name) {
    return switch (this) {
      case R, PYTHON -> '"' + name.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
      case MATLAB -> "'" + name.replace("'", "''") + "'";
      case STATA -> '"' + name + '"';
      case SHELL -> "'" + (name.startsWith("-") ? "./" : "") + name.replace("'", "'\\''") + "'";
    };
  }
}
