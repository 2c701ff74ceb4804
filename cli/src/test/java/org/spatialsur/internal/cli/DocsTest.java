package org.spatialsur.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine.Model.OptionSpec;

/** The manual and the help stay true to the command. */
class DocsTest {
  private static final Path DOCS = Outcome.ROOT.resolve("docs");

  @TempDir Path temporary;

  @Test
  void theCommandsOfEveryPageAndOfEveryHelpButTheStudiesSucceed() throws IOException {
    Outcome.tool("bash");
    List<Path> pages = new ArrayList<>(pages());
    for (String command : Main.commandLine("").getSubcommands().keySet()) {
      String help = Outcome.of(command, "--help").output();
      assertThat(help).as(command).contains("Example");
      String examples = "```sh\n" + help.substring(help.indexOf("Example")) + "```";
      assertThat(DocsRunner.commands(examples)).as(command).isNotEmpty();
      if (!command.equals("experiment")) { // A published study takes minutes.
        pages.add(Files.writeString(temporary.resolve(command + " --help"), examples));
      }
    }
    String[] names = pages.stream().map(Path::toString).toArray(String[]::new);
    Path scratch = Files.createDirectory(temporary.resolve("scratch"));
    Outcome outcome = Outcome.ofProcess(scratch, Map.of(), Outcome.java(DocsRunner.class, names));
    assertThat(outcome.out().lines().filter(line -> !line.matches("ran .*|\\s.*"))).isEmpty();
    assertThat(outcome.output()).contains("ran tutorial.md: spatialsur predict");
  }

  @Test
  void findsCommandsInShellBlocksOnly() {
    String page =
        """
        ```sh
        mvn verify
        ./spatialsur fit \\
            --model slm
        cat >a <<'END'
        spatialsur in a file
        END
        ```
        ```console
        spatialsur slow
        ```
        """;
    assertThat(DocsRunner.commands(page))
        .containsExactly(
            "spatialsur fit \\\n    --model slm", "cat >a <<'END'\nspatialsur in a file\nEND");
  }

  @Test
  void theManualNamesEveryOption() throws IOException {
    StringBuilder manual = new StringBuilder();
    for (Path page : pages()) {
      manual.append(Files.readString(page));
    }
    Stream<String> options =
        Main.commandLine("").getSubcommands().values().stream()
            .flatMap(command -> command.getCommandSpec().options().stream())
            .map(OptionSpec::longestName);
    // As whole words, since --error-weights does not name --error.
    List<String> named = List.of(manual.toString().split("[^\\w-]+"));
    assertThat(options.toList()).contains("--formula").allMatch(named::contains);
  }

  @ParameterizedTest
  @CsvSource({"r, Rscript", "python, python3"})
  void theExampleInAnotherLanguageGetsOurEstimates(String language, String program)
      throws IOException {
    Path interpreter = Outcome.tool(program);
    Matcher block =
        Pattern.compile("(?ms)^```" + language + "\\n(.*?)^```")
            .matcher(Files.readString(DOCS.resolve("r-and-python.md")));
    assertThat(block.find()).isTrue();
    Files.writeString(temporary.resolve("example"), block.group(1));
    String start =
        "#!/bin/sh\nexec '" + String.join("' '", Outcome.java(Main.class)) + "' \"$@\"\n";
    assertThat(
            Files.writeString(temporary.resolve("spatialsur"), start).toFile().setExecutable(true))
        .isTrue();
    double lag =
        new Sids(temporary)
            .run("fit --model slm --format json")
            .json()
            .at("/parameters/5/estimate")
            .asDouble();

    Map<String, String> path = Map.of("PATH", temporary + ":" + System.getenv("PATH"));
    assertThat(Outcome.ofProcess(temporary, path, interpreter.toString(), "example").output())
        .contains("(lag)", Double.toString(lag).substring(0, 5));
  }

  private static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(DOCS)) {
      return Stream.concat(Stream.of(Outcome.ROOT.resolve("README.md")), docs.sorted())
          .filter(page -> page.toString().endsWith(".md") && Files.exists(page))
          .toList();
    }
  }
}
