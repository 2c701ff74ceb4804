package org.spatialsur.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Terms with commas, quotes and signs reach the options and the reports whole. */
class FormulaCommandsTest {
  private static final String ODD = "<b>R&D), 5%_|";
  private static final String DUMMY = "I(g == \"" + ODD + "\" & x > 0)";

  @TempDir static Path folder;

  @BeforeAll
  static void write() throws IOException {
    Random random = new Random(1);
    StringBuilder data = new StringBuilder("id,y,x,z,g,zone\n");
    StringBuilder weights = new StringBuilder("0 90 ring id\n");
    for (int i = 0; i < 90; i++) {
      double x = random.nextGaussian();
      String group = List.of("\"" + ODD + "\"", "b", "c").get(random.nextInt(3));
      String zone = List.of("\u00EEle", "i\u0302le", "Nord", "Nord", "nord").get(i % 5);
      double y = x + random.nextGaussian();
      data.append("%s,%s,%s,%s,%s,%s\n".formatted(i, y, x, x + random.nextGaussian(), group, zone));
      weights.append("%s 2\n%s %s\n".formatted(i, (i + 1) % 90, (i + 89) % 90));
    }
    Files.writeString(folder.resolve("d.csv"), data);
    Files.writeString(folder.resolve("w.gal"), weights);
  }

  private static Outcome run(String words, String formula, String... more) {
    Stream<String> inputs =
        Stream.of(
            "--data", folder.resolve("d.csv").toString(),
            "--weights", folder.resolve("w.gal").toString(),
            "--formula", formula);
    return Outcome.of(
        Stream.of(Stream.of(words.split(" ", -1)), inputs, Stream.of(more))
            .flatMap(stream -> stream)
            .toArray(String[]::new));
  }

  @Test
  void anotherBasisGivesTheSameDurbinModel() {
    JsonNode bases =
        run("fit --model sdm --format json", "y ~ poly(x, 2) + scale(z) + relevel(g, 'c')").json();
    JsonNode plain = run("fit --model sdm --format json", "y ~ x + I(x^2) + z + g").json();
    assertThat(bases.findValuesAsText("name"))
        .contains("y:W(poly(x, 2)2)", "y:W(relevel(g, \"c\")b)");
    assertThat(bases.findValue("log_likelihood").asDouble())
        .isNegative()
        .isCloseTo(plain.findValue("log_likelihood").asDouble(), within(1e-8));
  }

  @Test
  void optionsNameTermsHoweverTheyAreSpaced() {
    JsonNode fit =
        run(
                "fit --model slm --method 3sls --format json",
                "y ~ poly(x, 2) + " + DUMMY,
                "--endogenous",
                "poly(x,2)," + DUMMY.replace('"', '\''),
                "--instruments",
                "poly(z, 3),I(g == \"" + ODD + "\"),I(g %in% c('b', 'c') & z > 0)",
                "--restrict",
                "y:poly(x,2)2 = 0",
                "--wald",
                "y:" + DUMMY + " = y:poly(x, 2)1")
            .json();
    assertThat(fit.findValuesAsText("name")).contains("y:" + DUMMY, "wald");
  }

  @Test
  void regimesShareTermsAndTakeFormsOfANameAsOne() {
    Outcome outcome =
        run(
            "fit --model slm --regimes zone --format json",
            "y ~ poly(x, 2) + scale(z) + " + DUMMY,
            "--common-terms",
            "poly(x,2)," + DUMMY);
    assertThat(outcome.json().get("parameters").findValuesAsText("name"))
        .contains("y:poly(x, 2)2", "y:" + DUMMY)
        .filteredOn(name -> name.startsWith("y:scale(z)"))
        .containsExactly("y:scale(z)[nord]", "y:scale(z)[Nord]", "y:scale(z)[\u00EEle]");
    assertThat(outcome.json().get("warnings").toString()).containsOnlyOnce("only in case");
  }

  @Test
  void clustersTakeFormsOfANameAsOne() {
    Outcome outcome = run("fit --model slm --method 3sls --vcov cluster --cluster zone", "y ~ x");
    assertThat((outcome.output() + outcome.err()).replaceAll("\\s+", " "))
        .contains("(3 clusters)", "only in case");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '@',
      textBlock =
          """
          text     # I(g == "<b>R&D), 5%_|" & x > 0)
          csv      # "I(g == ""<b>R&D), 5%_|"" & x > 0)"
          json     # I(g == \\"<b>R&D), 5%_|\\" & x > 0)
          html     # &lt;b&gt;R&amp;D), 5%_|
          latex    # R\\&D), 5\\%\\_
          markdown # 5%\\_\\|
          """)
  void aTextStaysTextInEveryReport(String format, String shown) {
    String report =
        run("impacts --model sdm --draws 20 --format " + format, "y ~ poly(x, 2) + " + DUMMY)
            .output();
    assertThat(report).contains(shown);
    if (format.equals("html") || format.equals("latex")) {
      assertThat(report).doesNotContain("R&D");
    }
  }
}
