package org.spatialsur.io.internal.report;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Aligned text for a terminal. */
final class TextPage implements Page {
  private static final int WIDTH = 100;

  /** Words in the last column wrap to fit the page, but never to less than this. */
  private static final int NARROWEST = 30;

  private static final String GAP = "  ";

  private final LineWriter out;
  private boolean afterHeading;

  TextPage(LineWriter out) {
    this.out = out;
  }

  @Override
  public void begin(String title) {
    out.line(Escapes.plain(title));
    afterHeading = true;
  }

  @Override
  public void heading(String text) {
    out.line("");
    begin(text);
  }

  @Override
  public void paragraph(String text) {
    separate();
    wrap(text);
  }

  @Override
  public void command(String line) {
    separate();
    out.line(Escapes.plain(line));
  }

  @Override
  public void warning(String text) {}

  @Override
  public boolean isPlainText() {
    return true;
  }

  @Override
  public void table(Grid grid) {
    separate();
    List<List<String>> columns =
        IntStream.range(0, grid.columns()).mapToObj(c -> aligned(grid, c)).toList();
    int[] widths = widths(grid, columns);
    int last = widths.length - 1;
    int indent = Arrays.stream(widths, 0, last).sum() + GAP.length() * last;
    int room = grid.isNumeric(last) ? widths[last] : Math.max(NARROWEST, WIDTH - indent);
    String rule =
        grid.join(GAP, c -> "-".repeat(c == last ? Math.min(room, widths[c]) : widths[c]));
    if (!grid.groups().isEmpty()) {
      print(groupTitles(grid, widths));
    }
    if (grid.hasHeader()) {
      print(grid.join(GAP, c -> pad(title(grid, c), widths[c], grid.isNumeric(c))));
      print(rule);
    }
    Boolean[] right =
        IntStream.range(0, widths.length).mapToObj(grid::isNumeric).toArray(Boolean[]::new);
    for (int r = 0; r < grid.rows(); r++) {
      int row = r;
      if (grid.hasRuleAbove(row)) {
        print(rule);
      }
      String start =
          grid.join(GAP, c -> c == last ? "" : pad(columns.get(c).get(row), widths[c], right[c]));
      String end = pad(columns.get(last).get(row), widths[last], right[last]);
      for (String piece : Escapes.wrapped(end.stripTrailing(), room)) {
        print(start + piece);
        start = " ".repeat(indent);
      }
    }
    if (!grid.note().isEmpty()) {
      wrap(grid.note());
    }
  }

  private static String title(Grid grid, int column) {
    return Escapes.plain(grid.title(column)) + " ".repeat(grid.starRoom(column));
  }

  private static int[] widths(Grid grid, List<List<String>> columns) {
    int[] widths = new int[columns.size()];
    for (int c = 0; c < widths.length; c++) {
      widths[c] = TextWidth.of(title(grid, c));
      for (String entry : columns.get(c)) {
        widths[c] = Math.max(widths[c], TextWidth.of(entry));
      }
    }
    int first = 0;
    for (Grid.Group group : grid.groups()) {
      widths[first] +=
          Math.max(0, TextWidth.of(Escapes.plain(group.title())) - span(widths, first, group));
      first += group.span();
    }
    return widths;
  }

  private static int span(int[] widths, int first, Grid.Group group) {
    return Arrays.stream(widths, first, first + group.span()).sum()
        + GAP.length() * (group.span() - 1);
  }

  private static String groupTitles(Grid grid, int[] widths) {
    StringBuilder line = new StringBuilder();
    int first = 0;
    for (Grid.Group group : grid.groups()) {
      int width = span(widths, first, group);
      String title = Escapes.plain(group.title());
      String centred = " ".repeat((width - TextWidth.of(title)) / 2) + title;
      line.append(pad(centred, width, false)).append(GAP);
      first += group.span();
    }
    return line.toString();
  }

  /** Pads a column's numbers on the right, so that their decimal points line up. */
  private static List<String> aligned(Grid grid, int column) {
    List<Cell> cells = grid.column(column);
    int room = cells.stream().filter(Cell::numeric).mapToInt(TextPage::tail).max().orElse(0);
    return cells.stream()
        .map(
            cell ->
                Escapes.plain(cell.text())
                    + "*".repeat(cell.stars())
                    + " ".repeat(cell.numeric() ? room - tail(cell) : 0))
        .toList();
  }

  private static int tail(Cell cell) {
    int point = cell.text().indexOf('.');
    int afterUnits = point >= 0 ? cell.text().length() - point : cell.text().endsWith(")") ? 1 : 0;
    return afterUnits + cell.stars();
  }

  private static String pad(String text, int width, boolean right) {
    String fill = " ".repeat(width - TextWidth.of(text));
    return right ? fill + text : text + fill;
  }

  private void wrap(String text) {
    Escapes.wrapped(text, WIDTH).forEach(this::print);
  }

  private void separate() {
    if (!afterHeading) {
      out.line("");
    }
    afterHeading = false;
  }

  private void print(String line) {
    out.line(line.stripTrailing());
  }
}
