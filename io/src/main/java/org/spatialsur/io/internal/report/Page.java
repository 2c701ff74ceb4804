package org.spatialsur.io.internal.report;

import java.util.List;
import java.util.Map;

/** A report for people, written from top to bottom. Every string is plain text, escaped here. */
public interface Page {
  /** Starts the page; {@link PageWriter} calls it. */
  void begin(String title);

  /** Starts a section. */
  void heading(String text);

  /** Adds a paragraph. */
  void paragraph(String text);

  /** Adds a reason to doubt the result; plain text leaves it to standard error. */
  default void warning(String text) {
    paragraph("Warning: " + text);
  }

  /** Adds names with their values, in the map's order. */
  default void facts(Map<String, String> facts) {
    Grid grid = new Grid();
    facts.forEach((name, value) -> grid.row(Cell.text(name), Cell.text(value)));
    table(grid);
  }

  /** Adds a command to copy, which is never wrapped. */
  default void command(String line) {
    table(new Grid().row(Cell.text(line)));
  }

  /** Adds a table. */
  void table(Grid grid);

  /** Whether this is text for a terminal, and not a page to publish. */
  default boolean isPlainText() {
    return false;
  }

  /** Whether figures are shown, and so worth computing. */
  default boolean showsFigures() {
    return false;
  }

  /** Adds a figure of one or more panels, if the format shows figures. */
  default void figure(String caption, List<Svg> panels) {}

  /** Ends the page; {@link PageWriter} calls it. */
  default void end() {}
}
