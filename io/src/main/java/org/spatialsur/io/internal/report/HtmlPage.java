package org.spatialsur.io.internal.report;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One page that needs no other file and runs no script. */
final class HtmlPage implements Page {
  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <style>
      body{font:16px/1.45 system-ui,sans-serif;color:#1c2329;background:#fff;max-width:66rem;
        margin:2rem auto;padding:0 1rem;overflow-wrap:break-word}
      h1{font-size:1.5rem;line-height:1.25}h2{font-size:1.15rem;margin:2rem 0 .5rem}
      .table{overflow-x:auto;margin:.75rem 0}
      table{border-collapse:collapse;border-top:2px solid;border-bottom:2px solid;
        font-size:.92rem;font-variant-numeric:tabular-nums}
      th,td{padding:.12rem .6rem;text-align:left;vertical-align:top;white-space:nowrap}
      thead{border-bottom:1px solid}.rule{border-top:1px solid #9aa4ad}
      .group{text-align:center;border-bottom:1px solid #9aa4ad}
      .n{text-align:right}.long{min-width:13rem;white-space:normal}
      sup{display:inline-block;width:1.5em;text-align:left;line-height:0}
      .note,figcaption{font-size:.85rem;color:#4d5760;margin:.3rem 0}
      .warning{background:#fff4dc;border-left:4px solid #c77700;padding:.5rem .75rem}
      figure{margin:1rem 0}.panels{display:flex;flex-wrap:wrap;gap:1rem;align-items:flex-start}
      svg{max-width:100%;height:auto;font-size:12px}
      </style>""";

  private static final int LONG_TEXT = 36;

  private final LineWriter out;

  HtmlPage(LineWriter out) {
    this.out = out;
  }

  @Override
  public void begin(String title) {
    out.line(HEAD);
    out.line("<title>" + Escapes.html(title) + "</title>\n</head>\n<body>");
    out.line("<h1>" + Escapes.html(title) + "</h1>");
  }

  @Override
  public void heading(String text) {
    out.line("<h2>" + Escapes.html(text) + "</h2>");
  }

  @Override
  public void paragraph(String text) {
    out.line("<p>" + Escapes.html(text) + "</p>");
  }

  @Override
  public void warning(String text) {
    out.line("<p class=\"warning\"><b>Warning:</b> " + Escapes.html(text) + "</p>");
  }

  @Override
  public void table(Grid grid) {
    out.line("<div class=\"table\"><table>");
    if (grid.hasHeader()) {
      header(grid);
    }
    out.line("<tbody>");
    int[] starRoom = IntStream.range(0, grid.columns()).map(grid::starRoom).toArray();
    for (int r = 0; r < grid.rows(); r++) {
      int row = r;
      String start = grid.hasRuleAbove(row) ? "<tr class=\"rule\">" : "<tr>";
      out.line(start + grid.join("", c -> entry(grid.cell(row, c), starRoom[c])) + "</tr>");
    }
    out.line("</tbody></table></div>");
    if (!grid.note().isEmpty()) {
      out.line("<p class=\"note\">" + Escapes.html(grid.note()) + "</p>");
    }
  }

  @Override
  public boolean showsFigures() {
    return true;
  }

  @Override
  public void figure(String caption, List<Svg> panels) {
    if (!panels.isEmpty()) {
      out.line("<figure><div class=\"panels\">");
      panels.forEach(panel -> out.line(panel.markup()));
      out.line("</div><figcaption>" + Escapes.html(caption) + "</figcaption></figure>");
    }
  }

  @Override
  public void end() {
    out.line("</body>\n</html>");
  }

  private void header(Grid grid) {
    out.line("<thead>");
    if (!grid.groups().isEmpty()) {
      out.line(
          grid.groups().stream()
              .map(HtmlPage::group)
              .collect(Collectors.joining("", "<tr>", "</tr>")));
    }
    out.line("<tr>" + grid.join("", c -> title(grid, c)) + "</tr></thead>");
  }

  private static String group(Grid.Group group) {
    String style = group.title().isEmpty() ? "" : " class=\"group\"";
    return "<th colspan=\""
        + group.span()
        + "\""
        + style
        + ">"
        + Escapes.html(group.title())
        + "</th>";
  }

  private static String title(Grid grid, int column) {
    return (grid.isNumeric(column) ? "<th class=\"n\">" : "<th>")
        + Escapes.html(grid.title(column))
        + stars(0, grid.starRoom(column))
        + "</th>";
  }

  private static String entry(Cell cell, int starRoom) {
    String text = Escapes.html(cell.text());
    if (cell.numeric()) {
      return "<td class=\"n\">" + text + stars(cell.stars(), starRoom) + "</td>";
    }
    return (text.length() > LONG_TEXT ? "<td class=\"long\">" : "<td>") + text + "</td>";
  }

  private static String stars(int stars, int starRoom) {
    return starRoom == 0 ? "" : "<sup>" + "*".repeat(stars) + "</sup>";
  }
}
