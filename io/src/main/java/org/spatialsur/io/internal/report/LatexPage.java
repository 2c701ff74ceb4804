package org.spatialsur.io.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Booktabs tables, in a file that compiles alone and also through {@code \input}. */
final class LatexPage implements Page {
  private static final int ROWS_A_PAGE = 44;
  private static final int LONG_TEXT = 36;
  private static final int CHARACTERS_A_LINE = 88;

  private static final String OPENING =
      """
      % Compiles alone. To \\input it instead, load booktabs and \\usepackage[T1]{fontenc}.
      \\makeatletter
      \\ifx\\@nodocument\\relax\\expandafter\\@firstoftwo\\else\\expandafter\\@secondoftwo\\fi
        {\\let\\spatialsurend\\relax}
        {\\documentclass{article}\\usepackage[T1]{fontenc}\\usepackage{booktabs}
         \\usepackage[margin=2cm]{geometry}\\def\\spatialsurend{\\end{document}}\\begin{document}}
      \\makeatother
      % A character that pdfLaTeX cannot set shows as its code; XeLaTeX and LuaLaTeX set it.
      \\providecommand\\spatialsurchar[2]{\\ifdefined\\Umathcode#1\\else
        \\ifcsname u8:\\detokenize{#1}\\endcsname#1\\else[U+#2]\\fi\\fi}""";

  private final LineWriter out;

  LatexPage(LineWriter out) {
    this.out = out;
  }

  @Override
  public void begin(String title) {
    out.line(OPENING);
    out.line("\n\\section*{" + LatexText.escape(title) + "}");
  }

  @Override
  public void heading(String text) {
    out.line("\n\\subsection*{" + LatexText.escape(text) + "}");
  }

  @Override
  public void paragraph(String text) {
    out.line("\n{\\raggedright\\noindent " + LatexText.escape(text) + "\\par}\\smallskip");
  }

  @Override
  public void table(Grid grid) {
    int first = 0;
    while (first < grid.rows()) {
      int end = Math.min(grid.rows(), first + ROWS_A_PAGE);
      // A row without a name holds the standard errors of the one above, and stays with it.
      end += end < grid.rows() && grid.cell(end, 0).text().isEmpty() ? 1 : 0;
      tabular(grid, first, end);
      first = end;
    }
    if (!grid.note().isEmpty()) {
      out.line(
          "\\nopagebreak{\\footnotesize\\noindent " + LatexText.escape(grid.note()) + "\\par}");
    }
    out.line("\\medskip");
  }

  @Override
  public void end() {
    out.line("\n\\spatialsurend");
  }

  private void tabular(Grid grid, int first, int end) {
    int width =
        IntStream.range(0, grid.columns()).map(c -> Math.min(LONG_TEXT, length(grid, c)) + 2).sum();
    int titles = grid.groups().stream().mapToInt(group -> group.title().length() + 2).sum();
    String size =
        Math.max(width, length(grid, 0) + titles) > CHARACTERS_A_LINE
            ? "\\footnotesize\\tabcolsep=3pt"
            : "\\small";
    out.line(
        "\n{"
            + size
            + "\\noindent\\begin{tabular}{"
            + grid.join("", c -> alignment(grid, c))
            + "}");
    out.line("\\toprule");
    if (!grid.groups().isEmpty()) {
      groups(grid);
    }
    if (grid.hasHeader()) {
      row(grid, c -> LatexText.escape(grid.title(c)));
      out.line("\\midrule");
    }
    int[] starRoom = IntStream.range(0, grid.columns()).map(grid::starRoom).toArray();
    for (int r = first; r < end; r++) {
      int row = r;
      if (row > first && grid.hasRuleAbove(row)) {
        out.line("\\midrule");
      }
      row(grid, c -> entry(grid.cell(row, c), starRoom[c]));
    }
    out.line("\\bottomrule\n\\end{tabular}\\par}\\smallskip");
  }

  private static int length(Grid grid, int column) {
    int longest = grid.column(column).stream().mapToInt(c -> c.text().length()).max().orElse(0);
    return Math.max(longest, grid.title(column).length());
  }

  private static String alignment(Grid grid, int column) {
    if (grid.isNumeric(column)) {
      return "r";
    }
    String share = grid.columns() == 2 ? "0.72" : grid.columns() <= 5 ? "0.42" : "0.3";
    return length(grid, column) > LONG_TEXT ? "p{" + share + "\\linewidth}" : "l";
  }

  private void groups(Grid grid) {
    List<String> titles = new ArrayList<>();
    StringBuilder rules = new StringBuilder();
    int before = 0;
    for (Grid.Group group : grid.groups()) {
      titles.add("\\multicolumn{" + group.span() + "}{c}{" + LatexText.escape(group.title()) + "}");
      if (!group.title().isEmpty()) {
        rules.append("\\cmidrule(lr){" + (before + 1) + "-" + (before + group.span()) + "}");
      }
      before += group.span();
    }
    out.line(String.join(" & ", titles) + " \\\\\n" + rules);
  }

  private void row(Grid grid, IntFunction<String> entry) {
    String row = grid.join(" & ", entry);
    // After a rule, booktabs would read an opening parenthesis as the rule's own argument.
    out.line((row.startsWith("(") ? "{}" : "") + row + " \\\\");
  }

  private static String entry(Cell cell, int starRoom) {
    if (!cell.numeric() || cell.text().isEmpty()) {
      return LatexText.escape(cell.text());
    }
    String number =
        cell.text()
            .replaceAll("(?<=\\d)e(-?\\d+)", "\\\\times10^{$1}")
            .replace(",", "{,}")
            .replace("%", "\\%")
            .replace("±", "\\pm")
            .replace(" ", "\\ ");
    String room =
        starRoom > cell.stars() ? "\\phantom{" + "*".repeat(starRoom - cell.stars()) + "}" : "";
    return "$"
        + number
        + (starRoom == 0 ? "" : "{}^{" + "*".repeat(cell.stars()) + room + "}")
        + "$";
  }
}
