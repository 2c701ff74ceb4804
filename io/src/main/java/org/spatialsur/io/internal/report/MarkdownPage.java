package org.spatialsur.io.internal.report;

import java.util.function.IntFunction;

/** Markdown with pipe tables. */
final class MarkdownPage implements Page {
  private final LineWriter out;

  MarkdownPage(LineWriter out) {
    this.out = out;
  }

  @Override
  public void begin(String title) {
    out.line("# " + Escapes.markdown(title));
  }

  @Override
  public void heading(String text) {
    out.line("\n## " + Escapes.markdown(text));
  }

  @Override
  public void paragraph(String text) {
    // A paragraph that starts like a list item would become one.
    out.line("\n" + Escapes.markdown(text).strip().replaceFirst("^(\\d*)([-+.)] )", "$1\\\\$2"));
  }

  @Override
  public void table(Grid grid) {
    out.line("");
    row(grid, c -> Escapes.markdown(grid.fullTitle(c)));
    row(grid, c -> grid.isNumeric(c) ? "---:" : ":---");
    for (int r = 0; r < grid.rows(); r++) {
      int row = r;
      row(grid, c -> entry(grid.cell(row, c)));
    }
    if (!grid.note().isEmpty()) {
      paragraph(grid.note());
    }
  }

  private static String entry(Cell cell) {
    return Escapes.markdown(cell.text() + "*".repeat(cell.stars()));
  }

  private void row(Grid grid, IntFunction<String> entry) {
    out.line("| " + grid.join(" | ", entry) + " |");
  }
}
