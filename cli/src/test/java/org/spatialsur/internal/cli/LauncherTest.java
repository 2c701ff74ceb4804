package org.spatialsur.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Both launch scripts, in a small checkout whose Maven and Java are stand-ins. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
  private static final String MAVEN =
      """
      echo "$*" >>builds; echo Maven talks; sleep "${BUILD_SECONDS:-0}"
      mkdir -p cli/target/unpacked/bin cli/target/unpacked/lib
      cp cli/src/main/start cli/target/unpacked/bin/spatialsur
      : >cli/target/unpacked/lib/spatialsur.jar
      """;

  @TempDir Path temporary;
  private Path root;
  private Path tools;
  private Path source;

  @BeforeEach
  void layOutACheckout() throws IOException {
    root = temporary.resolve("a checkout [1]");
    source = Files.createDirectories(root.resolve("cli/src/main")).resolve("start");
    Files.copy(Outcome.ROOT.resolve("cli/src/main/package/bin/spatialsur"), source);
    Files.copy(
        Outcome.ROOT.resolve("spatialsur"),
        root.resolve("spatialsur"),
        StandardCopyOption.COPY_ATTRIBUTES);
    tools = Files.createDirectory(temporary.resolve("tools"));
    for (String name :
        "cat cp dirname find ln ls mkdir mv readlink rm sed sleep tail touch".split(" ")) {
      standIn(name, "exec '" + Outcome.tool(name) + "' \"$@\"");
    }
    standIn("mvn", MAVEN);
    standIn("javac", "echo javac 17.0.1");
    standIn("java", "printf '%s\\n' \"$@\"; exit \"${STATUS:-0}\"");
  }

  @Test
  void buildsOnceAndPassesArgumentsThroughALinkFromAnotherFolder() throws IOException {
    Path link =
        Files.createSymbolicLink(
            tools.resolve("link"), tools.relativize(root.resolve("spatialsur")));
    Outcome first = launch(link, Map.of(), "fit", "y ~ a * b", "", "*");
    assertThat(first.output())
        .endsWith("spatialsur.jar\nfit\ny ~ a * b\n\n*\n")
        .doesNotContain("Maven", "Building");
    assertThat(first.err()).contains("Building");

    Outcome second = launch(link, Map.of("STATUS", "3"));
    assertThat(second.status()).isEqualTo(3);
    assertThat(second.err()).isEmpty();
    assertThat(builds()).singleElement().asString().contains("-Dmaven.test.skip=true");
  }

  @Test
  void buildsAgainWhenASourceIsNewer() throws IOException {
    launch(Map.of()).output();
    Files.setLastModifiedTime(source, FileTime.from(Instant.now().plusSeconds(5)));
    launch(Map.of()).output();
    assertThat(builds()).hasSize(2);
  }

  @Test
  void twoAtOnceShareOneBuild() throws IOException {
    Map<String, String> slow = Map.of("BUILD_SECONDS", "0.5");
    CompletableFuture<Outcome> other = CompletableFuture.supplyAsync(() -> launch(slow));
    assertThat(launch(slow).output()).contains("spatialsur.jar");
    assertThat(other.join().output()).contains("spatialsur.jar");
    assertThat(builds()).hasSize(1);
  }

  @Test
  void takesOverTheLockOfABuildThatWasKilled() throws IOException {
    String ended = Outcome.ofProcess(root, Map.of(), "sh", "-c", "echo $$").output().strip();
    Path lock = Files.createDirectories(root.resolve("cli/target")).resolve("launcher.lock");
    Files.createSymbolicLink(lock, Path.of(ended));
    assertThat(launch(Map.of()).output()).contains("spatialsur.jar");
    assertThat(Files.isSymbolicLink(lock)).isFalse();
  }

  @Test
  void theUsersJvmOptionsWin() {
    String words =
        launch(Map.of("JAVA_OPTS", "-Xmx1g -XX:+UseZGC", "SPATIALSUR_JAVA_OPTS", "-Xmx2g"))
            .output();
    assertThat(words).containsSubsequence("MaxRAMPercentage", "-Xmx1g", "-Xmx2g", "spatialsur.jar");
    assertThat(words.lines().filter(word -> word.endsWith("GC"))).containsExactly("-XX:+UseZGC");
  }

  @Test
  void theYoungGenerationIsLimitedUnlessTheUserSizesIt() {
    assertThat(launch(Map.of()).output()).contains("-XX:MaxNewSize");
    assertThat(launch(Map.of("JAVA_OPTS", "-XX:NewSize=1g")).output())
        .contains("UseG1GC")
        .doesNotContain("-XX:MaxNewSize");
  }

  @ParameterizedTest
  @CsvSource({"xx_XX.UTF-8, C.UTF-8", "POSIX, C.UTF-8", "de_DE.UTF-8, de_DE.UTF-8", "de_DE, de_DE"})
  void javaGetsALocaleThatIsInstalled(String named, String used) throws IOException {
    standIn(
        "locale",
        "case $LC_ALL in de_DE) echo ISO-8859-1;; de*) echo UTF-8;; *) echo ANSI_X3.4-1968;; esac");
    standIn("java", "echo \"$LC_ALL\"");
    Map<String, String> variables =
        Map.of("LC_ALL", "", "LC_CTYPE", "", "LANG", named, "LC_TIME", "xx_XX");
    assertThat(launch(variables).output()).isEqualTo(used + "\n");
  }

  @Test
  void loopsCanBeInterruptedUnderEveryCollector() {
    assertThat(launch(Map.of("JAVA_OPTS", "-XX:+UseSerialGC")).output().lines())
        .filteredOn(word -> word.contains("Safepoints"))
        .containsExactly("-XX:+UseCountedLoopSafepoints");
  }

  @Test
  void onlyShortJobsKeepTheReadersFromTheOptimisingCompiler() throws IOException {
    Files.write(temporary.resolve("-small file"), new byte[100]);
    Files.write(temporary.resolve("large"), new byte[5 << 20]);
    assertThat(limitsCompiler("--data", "-small file")).isTrue();
    assertThat(limitsCompiler("--data=-small file", "--id", "")).isTrue();
    assertThat(limitsCompiler("--data", "large")).isFalse();
    assertThat(limitsCompiler("--data", "-small file", "--bootstrap", "wild")).isTrue();
    assertThat(limitsCompiler("--data", "-small file", "--formula", "y|".repeat(200))).isFalse();
    assertThat(limitsCompiler("--data", "-small file", "--weights=large")).isFalse();
    assertThat(limitsCompiler("--data", "-", "--weights", "-small file")).isFalse();
  }

  private boolean limitsCompiler(String... args) {
    String words = launch(root.resolve("spatialsur"), Map.of(), args).output();
    assertThat(words).endsWith("spatialsur.jar\n" + String.join("\n", args) + "\n");
    return words.contains("MaxNodeLimit,org.spatialsur.io.internal.tables.*");
  }

  @Test
  void saysWhatIsMissing() throws IOException {
    launch(Map.of("JAVA_HOME", "/no/jdk")).assertFailed(1, "/no/jdk/bin/javac was not found");
    standIn("javac", "echo javac 11.0.2");
    launch(Map.of()).assertFailed(1, "older than Java 17");
    Files.delete(tools.resolve("mvn"));
    launch(Map.of()).assertFailed(1, "Install Maven");
  }

  @Test
  void aFailedBuildShowsMavensWordsAndIsTriedAgain() throws IOException {
    standIn("mvn", "echo cannot find symbol; exit 1");
    launch(Map.of()).assertFailed(1, "cannot find symbol", "the build failed");
    standIn("mvn", MAVEN);
    standIn("java", "echo 'openjdk version \"11.0.2\"' >&2");
    launch(Map.of()).assertFailed(1, "older than Java 17");
    Files.delete(tools.resolve("java"));
    launch(Map.of()).assertFailed(1, "java was not found");
  }

  private void standIn(String name, String script) throws IOException {
    Path file = Files.writeString(tools.resolve(name), "#!/bin/sh\n" + script + "\n");
    assertThat(file.toFile().setExecutable(true)).isTrue();
  }

  private List<String> builds() throws IOException {
    return Files.readAllLines(root.resolve("builds"));
  }

  private Outcome launch(Map<String, String> variables) {
    return launch(root.resolve("spatialsur"), variables);
  }

  private Outcome launch(Path script, Map<String, String> variables, String... args) {
    Map<String, String> environment =
        new HashMap<>(Map.of("PATH", tools.toString(), "JAVA_HOME", ""));
    environment.putAll(variables);
    String[] command =
        Stream.concat(Stream.of(script.toString()), Stream.of(args)).toArray(String[]::new);
    return Outcome.ofProcess(temporary, environment, command);
  }
}
