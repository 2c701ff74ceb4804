package org.spatialsur.validation;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the sources and the poms to the tables of docs/architecture.md. */
class ArchitectureTest {
  private static final Path ROOT = Path.of(System.getProperty("spatialsur.root"));
  private static final Path INTERNAL = ROOT.resolve("engine/src/main/java/org/spatialsur/internal");

  @Test
  void modulesCompileOnlyAgainstWhatThePageAllows() {
    Map<String, Set<String>> allowed = table("## Modules");
    assertThat(allowed.keySet())
        .isEqualTo(matches(read(ROOT.resolve("pom.xml")), "<module>(.*?)</module>"));
    allowed.forEach(
        (module, uses) -> {
          String pom = read(ROOT.resolve(module).resolve("pom.xml"));
          Set<String> used = new TreeSet<>();
          for (String dependency : matches(pom, "<dependency>(.*?)</dependency>")) {
            if (!dependency.matches("(?s).*<scope>(test|runtime)</scope>.*")) {
              used.addAll(matches(dependency, "<artifactId>spatialsur-(.*?)</artifactId>"));
            }
          }
          assertThat(used).as(module).isSubsetOf(uses.contains("all") ? allowed.keySet() : uses);
        });
  }

  @Test
  void theEnginesPackagesUseWhatThePageSays() throws IOException {
    Map<String, Set<String>> used = new TreeMap<>();
    try (Stream<Path> folders = Files.list(INTERNAL)) {
      folders
          .filter(Files::isDirectory)
          .forEach(
              folder -> {
                Set<String> packages =
                    matches(
                        sources(folder),
                        "import (?:static )?org\\.spatialsur\\.internal\\.([a-z]+)\\.");
                packages.remove(folder.getFileName().toString());
                used.put(folder.getFileName().toString(), packages);
              });
    }
    assertThat(used).isEqualTo(table("## Packages of the engine"));
  }

  @Test
  void theEngineHasNoFilesPrintingOrCuda() {
    assertThat(
            matches(
                sources(ROOT.resolve("engine/src/main")),
                "(java\\.nio\\.file|java\\.io\\.File|System\\.out|System\\.err|import jcuda)"))
        .isEmpty();
  }

  @Test
  void theCommandUsesOnlyThePublicApiAndTwoHelpersThatWordMessages() {
    assertThat(
            matches(
                sources(ROOT.resolve("cli/src/main")),
                "import (?:static )?(org\\.spatialsur\\.(?:io\\.)?internal\\.(?!cli\\.)[\\w.]+)"))
        .isSubsetOf(
            "org.spatialsur.internal.message.Names",
            "org.spatialsur.internal.message.OptionKey",
            "org.spatialsur.internal.message.Wording",
            "org.spatialsur.io.internal.report.Escapes");
  }

  /** Maps the first cell of each row under a heading to the names in its last cell. */
  private static Map<String, Set<String>> table(String heading) {
    String page = read(ROOT.resolve("docs/architecture.md"));
    String section =
        page.substring(page.indexOf(heading), page.indexOf("\n## ", page.indexOf(heading)));
    Map<String, Set<String>> rows = new TreeMap<>();
    section
        .lines()
        .filter(line -> line.startsWith("| `"))
        .map(line -> line.split("\\|", -1))
        .forEach(
            cells -> rows.put(cells[1].strip().replace("`", ""), matches(cells[3], "([a-z-]+)")));
    return rows;
  }

  private static Set<String> matches(String text, String regex) {
    return Pattern.compile(regex, Pattern.DOTALL)
        .matcher(text)
        .results()
        .map(match -> match.group(1))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private static String sources(Path folder) {
    try (Stream<Path> files = Files.walk(folder)) {
      return files
          .filter(file -> file.toString().endsWith(".java"))
          .map(ArchitectureTest::read)
          .collect(Collectors.joining());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String read(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
