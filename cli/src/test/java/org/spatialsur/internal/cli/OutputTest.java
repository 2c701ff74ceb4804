package org.spatialsur.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Formats, files, pipes and failures, as a user of the command meets them. */
class OutputTest {
  private static final String ODD_NAME = "=a&b_<i>#$%{\\x}[1]^é中";

  @TempDir Path folder;
  private Sids sids;

  @BeforeEach
  void saveTheDemo() {
    sids = new Sids(folder);
  }

  @ParameterizedTest
  @CsvSource({
    "a.txt, text",
    "a.JSON, json",
    "a.csv, csv",
    "a.md, markdown",
    "a.tex, latex",
    "a.html, html"
  })
  void aFilesNameGivesItsFormat(String name, String format) {
    for (String command : List.of("impacts --model slm --draws 50", "test", "select", "predict")) {
      Path file = folder.resolve(name);
      assertThat(sids.run(command + " --overwrite --output", file).output()).isEmpty();
      assertThat(file)
          .content(StandardCharsets.UTF_8)
          .isNotBlank()
          .isEqualTo(sids.run(command, "--format", format).output())
          .doesNotContain("NaN");
    }
  }

  @Test
  void nothingIsOverwrittenUnaskedAndAnInputNever() throws IOException {
    Path old = Files.writeString(folder.resolve("old.json"), "old");
    sids.run("fit --output", old).assertFailed(2, "exists already", "--overwrite");
    sids.run("fit --overwrite --formula sids74~unknown --output", old).assertFailed(2, "unknown");
    assertThat(old).hasContent("old");

    Path link = Files.createSymbolicLink(folder.resolve("link.csv"), sids.table());
    sids.run("fit --overwrite --output", link).assertFailed(2, "is an input");
    Path scenario = sids.changed("scenario.csv", cells -> {});
    sids.run("predict --overwrite --new-data", scenario, "--output", scenario)
        .assertFailed(2, "is an input");
    sids.run("fit --output", folder.resolve("a.docx")).assertFailed(2, "--format");
    sids.run("fit --output", folder.resolve("no/a.csv")).assertFailed(2, "no folder");

    Files.writeString(sids.table(), "edited");
    Outcome.of("demo", "--save", folder.toString()).assertFailed(2, "sids.csv exists already");
    assertThat(sids.table()).hasContent("edited");
  }

  @ParameterizedTest
  @CsvSource({
    "Broken pipe, 0, ''",
    "No space left on device, 1, error: cannot write to standard output: No space left on device"
  })
  void aClosedPipeIsQuietAndAFullDiskIsAnError(String cause, int status, String message) {
    OutputStream failing =
        new OutputStream() {
          @Override
          public void write(int value) throws IOException {
            throw new IOException(cause);
          }
        };
    for (String format : List.of("text", "json")) {
      ByteArrayOutputStream err = new ByteArrayOutputStream();
      assertThat(Main.run(failing, err, sids.words("predict --format", format))).isEqualTo(status);
      assertThat(err.toString(StandardCharsets.UTF_8).strip()).isEqualTo(message);
    }
  }

  @Test
  void runningOutOfMemoryOnAWorkerGetsAdvice() {
    StringWriter err = new StringWriter();
    int status =
        Failures.report(new IllegalStateException(new OutOfMemoryError()), new PrintWriter(err));
    new Outcome(status, "", err.toString())
        .assertFailed(1, "MB of memory", "SPATIALSUR_JAVA_OPTS=-Xmx");
  }

  @Test
  void usersTextStaysText() throws IOException {
    assertThat(oddReport("html")).contains("=a&amp;b_&lt;i&gt;").doesNotContain("<i>");
    assertThat(oddReport("markdown"))
        .contains("&lt;i&gt;\\#\\$%\\{\\\\x\\}\\[1\\]")
        .doesNotContain("<i>");
    Path panel = sids.panel();
    Files.writeString(
        panel, Files.readString(panel).replace(",1974,", ",=A1,").replace(",1979,", ",=B1,"));
    assertThat(
            sids.run(
                    "fit --by-period --time year --formula sids~nonwhite --format csv --data",
                    panel)
                .output())
        .contains(",'=A1,")
        .doesNotContain(",=");
    assertThat(oddReport("text")).contains(ODD_NAME);
  }

  @Test
  void latexCompilesAloneAndThroughInput() throws IOException {
    String pdflatex = Outcome.tool("pdflatex").toString();
    Files.writeString(folder.resolve("odd.tex"), oddReport("latex"));
    sids.run("select --output", folder.resolve("select.tex")).output();
    Files.writeString(
        folder.resolve("paper.tex"),
        "\\documentclass{article}\\usepackage[T1]{fontenc}\\usepackage{booktabs}"
            + "\\begin{document}\\input{odd}\\input{select}\\typeout{After both}\\end{document}");
    assertThat(Outcome.ofProcess(folder, Map.of(), pdflatex, "-halt-on-error", "odd").output())
        .contains("odd.pdf");
    assertThat(Outcome.ofProcess(folder, Map.of(), pdflatex, "-halt-on-error", "paper").output())
        .contains("After both");
  }

  @Test
  void theHtmlPageHoldsEveryFigureAndNeedsNoOtherFile() {
    String page = sids.run("impacts --model sarar --draws 100 --format html").output();
    assertThat(page.split("<figure")).hasSizeGreaterThan(5);
    assertThat(Stream.of(page.split("<figure")).skip(1))
        .allMatch(figure -> figure.contains("<svg"));
    assertThat(page)
        .contains(
            "Estimates with 95% intervals",
            "Impacts with 95% intervals",
            "Profile likelihoods",
            "Moran scatter",
            "Correlations between")
        .doesNotContain("<script", "src=", "href=", "There is no");
    assertThat(sids.run("select --format html").output()).contains("aria-label=\"The path to ");
  }

  private String oddReport(String format) throws IOException {
    Path table = folder.resolve("odd.csv");
    Files.writeString(table, Files.readString(sids.table()).replace("sids79", ODD_NAME));
    String formula = "sids74 | `" + ODD_NAME + "` ~ nonwhite74";
    return sids.run(
            "impacts --model slm,sem --draws 50 --format",
            format,
            "--data",
            table,
            "--formula",
            formula)
        .output();
  }
}
