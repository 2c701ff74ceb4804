package org.spatialsur.validation.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** This build keeps the promises of docs/compatibility.md to every recorded release. */
@ParameterizedClass
@MethodSource("org.spatialsur.validation.release.Release#all")
class ReleasesTest {
  private static final int MOST_SHOWN = 40;

  @Parameter Release release;
  @TempDir Path scratch;

  @Test
  void programsStillLinkAndCompile() throws IOException {
    ApiClasses released = SourceCompiler.compile(Files.readString(release.api()), scratch);
    assertNone("Java API", ApiComparison.breaks(released, ApiClasses.ofThisBuild()));
  }

  @Test
  void constantsKeepTheirValues() throws IOException, ReflectiveOperationException {
    List<String> current = ApiConstants.of(ApiClasses.ofThisBuild().publicTypes());
    assertNone("constants", Facts.lost(Files.readAllLines(release.constants()), current));
  }

  @Test
  void optionsTakeWhatTheyTook() throws IOException, ReflectiveOperationException {
    List<String> released = Files.readAllLines(release.options());
    assertNone("options", OptionFacts.breaks(released, OptionFacts.commandLine()));
  }

  @Test
  void invocationsGiveWhatTheyGave() throws IOException, InterruptedException {
    assertNone("invocations", Replay.breaks(release, scratch));
  }

  @Test
  void theInvocationsUseEveryCommandAndOption() throws IOException {
    Set<String> used =
        Invocation.readAll(release.inputs()).stream()
            .flatMap(invocation -> invocation.arguments().stream())
            .map(word -> word.split("=")[0])
            .collect(Collectors.toSet());
    Set<String> released =
        Files.readAllLines(release.options()).stream()
            .map(fact -> fact.split(" ")[fact.endsWith(" exists") ? 0 : 1])
            .filter(word -> !word.equals("spatialsur"))
            .collect(Collectors.toSet());
    assertThat(released).isNotEmpty().filteredOn(word -> !used.contains(word)).isEmpty();
  }

  @Test
  void studyFilesMeanWhatTheyMeant() throws IOException {
    release.copyTo(scratch);
    List<String> released = Files.readAllLines(release.studies());
    assertNone("study files", Facts.lost(released, StudyFacts.ofFolder(scratch)));
  }

  @Test
  void checkpointsResume() throws IOException {
    release.copyTo(scratch);
    List<String> files = StoredFiles.checkpoints(release);
    assertThat(files).isNotEmpty();
    Map<Path, Resumption> studies = new HashMap<>();
    List<String> breaks = new ArrayList<>();
    for (String file : files) {
      Path study = scratch.resolve(file.substring(0, file.indexOf('.')) + ".study");
      Resumption resumption = studies.computeIfAbsent(study, Resumption::new);
      breaks.addAll(resumption.breaks(scratch.resolve(file), Corrections.of(release)));
    }
    assertNone("checkpoints", breaks);
  }

  private void assertNone(String part, List<String> breaks) {
    if (!breaks.isEmpty()) {
      int hidden = breaks.size() - MOST_SHOWN;
      throw new AssertionError(
          String.format(
              "This build breaks the %s of %s; see docs/compatibility.md.%n  %s%s",
              part,
              release,
              breaks.stream().limit(MOST_SHOWN).collect(Collectors.joining("\n  ")),
              hidden > 0 ? "\n  and " + hidden + " more" : ""));
    }
  }
}
