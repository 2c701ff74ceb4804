package org.spatialsur.validation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.spatialsur.validation.Sources.JavaFile;

/** Holds the sources and the poms to docs/architecture.md. */
class ArchitectureTest {
  private static final String INTERNAL = "org.spatialsur.internal";
  private static final String PAGE = Sources.read("docs/architecture.md");
  private static final List<JavaFile> ENGINE = Sources.of("engine");
  private static final List<JavaFile> ALL =
      Sources.of("engine", "cpu-fallback", "kernels", "io", "cli", "benchmarks");

  @Test
  void modulesCompileOnlyAgainstWhatThePageAllows() {
    Map<String, Set<String>> allowed = new TreeMap<>();
    rows("Modules")
        .forEach(
            cells ->
                allowed.put(
                    cells[1].strip().replace("`", ""), Sources.matches(cells[3], "([a-z-]+)")));
    assertThat(allowed.keySet())
        .isEqualTo(Sources.matches(Sources.read("pom.xml"), "<module>(.*?)</module>"));
    allowed.forEach(
        (module, uses) -> {
          Set<String> used = new TreeSet<>();
          for (String dependency :
              Sources.matches(
                  Sources.read(module + "/pom.xml"), "<dependency>(.*?)</dependency>")) {
            if (!dependency.matches("(?s).*<scope>(test|runtime)</scope>.*")) {
              used.addAll(Sources.matches(dependency, "<artifactId>spatialsur-(.*?)</artifactId>"));
            }
          }
          assertThat(used).as(module).isSubsetOf(uses.contains("all") ? allowed.keySet() : uses);
        });
  }

  @Test
  void eachPackageOfTheEngineUsesOnlyThoseListedBeforeIt() {
    List<String> order =
        rows("Packages of the engine")
            .flatMap(cells -> Sources.matches(cells[1], "`([a-z.]+)`").stream())
            .map(name -> name.equals("internal") ? INTERNAL : INTERNAL + "." + name)
            .toList();
    List<JavaFile> internal =
        ENGINE.stream().filter(file -> isInternal(file.packageName())).toList();
    assertThat(internal.stream().map(JavaFile::packageName).distinct())
        .containsExactlyInAnyOrderElementsOf(order);
    for (JavaFile file : internal) {
      assertThat(internalPackages(file))
          .as(file.fullName())
          .isSubsetOf(order.subList(0, order.indexOf(file.packageName()) + 1));
    }
  }

  @Test
  void onlyInterfacesWithReleasedFactoriesAreInACycleWithInternalCode() {
    Map<String, Set<String>> uses = new HashMap<>();
    for (JavaFile file : ENGINE) {
      Set<String> words = Sources.matches(file.code(), "\\b([A-Z]\\w*)");
      Stream<String> neighbours =
          ENGINE.stream()
              .filter(
                  other ->
                      other.packageName().equals(file.packageName())
                          && words.contains(other.name()))
              .map(JavaFile::fullName);
      Stream.concat(file.references().stream(), neighbours)
          .forEach(
              used ->
                  uses.computeIfAbsent(node(file.fullName()), key -> new HashSet<>())
                      .add(node(used)));
    }
    assertThat(
            uses.keySet().stream()
                .filter(api -> !isInternal(api))
                .filter(
                    api ->
                        reachable(api, uses).stream()
                            .anyMatch(
                                used -> isInternal(used) && reachable(used, uses).contains(api))))
        .containsExactlyInAnyOrder(
            "org.spatialsur.Table", "org.spatialsur.Weights", "org.spatialsur.EngineReport");
  }

  @Test
  void ioEntersTheEngineThroughOneDoor() {
    assertThat(Sources.of("io").stream().flatMap(file -> internalPackages(file).stream()))
        .containsOnly(INTERNAL + ".exchange", INTERNAL + ".geometry", INTERNAL + ".message");
  }

  @Test
  void theCommandUsesOnlyThePublicApiAndWhatWordsItsMessages() {
    assertThat(
            Sources.of("cli").stream()
                .flatMap(file -> file.references().stream())
                .filter(
                    used ->
                        used.contains(".internal.")
                            && !used.matches(".*\\.internal\\.(cli|message)\\..*")))
        .containsOnly(
            "org.spatialsur.internal.exchange.ParallelWork",
            "org.spatialsur.io.internal.IoOption",
            "org.spatialsur.io.internal.PendingFiles",
            "org.spatialsur.io.internal.report.Escapes",
            "org.spatialsur.io.internal.report.ReportWriters");
  }

  @Test
  void theEngineHasNoFilesPrintingOrCuda() {
    assertThat(
            having(
                ENGINE,
                "java\\.nio\\.file|java\\.io\\.File|System\\.out|System\\.err|import jcuda"))
        .isEmpty();
  }

  @Test
  void onlyTheCommandSpellsFlags() {
    // A line that converts a file has the flags of another program.
    String flag = "[\" (]--(?!headless|convert-to|outdir|infilter)[a-z]{2,}(?![\\w-]*(?:[:)]| ==))";
    assertThat(having(Sources.of("engine", "cpu-fallback", "kernels", "io"), flag)).isEmpty();
    assertThat(having(Sources.of("cli"), flag)).contains("FitCommand");
  }

  @Test
  void nothingButTheRegisterTellsEstimatorsApart() {
    assertThat(
            having(
                ALL,
                "[=!]= Method\\.|case THREE_SLS|new (MaximumLikelihood|ThreeStageLeastSquares)\\("))
        .containsExactly("Register");
  }

  @Test
  void noTwoClassesShareAName() {
    assertThat(ALL).extracting(JavaFile::name).doesNotHaveDuplicates();
  }

  @Test
  void thePageNamesOnlyClassesThatExist() {
    assertThat(Sources.matches(PAGE, "`([A-Z][a-z]\\w+)[`.]"))
        .isNotEmpty()
        .isSubsetOf(
            Stream.concat(
                    ALL.stream().map(JavaFile::name),
                    Stream.of("ServiceLoader", "ArchitectureTest", "TextbookData"))
                .toList());
  }

  @Test
  void theLaunchersCompilerHintsNameClassesThatExist() {
    assertThat(
            Sources.matches(
                Sources.read("cli/src/main/package/bin/spatialsur"), "'([a-z.]+\\.[A-Z]\\w+)::"))
        .isNotEmpty()
        .allMatch(
            hint -> ALL.stream().anyMatch(file -> file.fullName().equals(INTERNAL + "." + hint)));
  }

  private static List<String> having(List<JavaFile> files, String regex) {
    return files.stream()
        .filter(file -> !Sources.matches(file.code(), "(" + regex + ")").isEmpty())
        .map(JavaFile::name)
        .toList();
  }

  private static boolean isInternal(String name) {
    return name.startsWith(INTERNAL);
  }

  /** A class of the API stands for itself, and an internal one for its whole package. */
  private static String node(String className) {
    return isInternal(className) ? className.substring(0, className.lastIndexOf('.')) : className;
  }

  private static List<String> internalPackages(JavaFile file) {
    return file.references().stream()
        .filter(ArchitectureTest::isInternal)
        .map(ArchitectureTest::node)
        .toList();
  }

  private static Set<String> reachable(String from, Map<String, Set<String>> uses) {
    Set<String> reached = new HashSet<>();
    Deque<String> next = new ArrayDeque<>(List.of(from));
    while (!next.isEmpty()) {
      uses.getOrDefault(next.pop(), Set.of()).stream().filter(reached::add).forEach(next::push);
    }
    return reached;
  }

  /** Returns the cells of each row of the first table under a heading. */
  private static Stream<String[]> rows(String heading) {
    int start = PAGE.indexOf("## " + heading);
    return PAGE.substring(start, PAGE.indexOf("\n## ", start))
        .lines()
        .filter(line -> line.startsWith("| `"))
        .map(line -> line.split("\\|", -1));
  }
}
