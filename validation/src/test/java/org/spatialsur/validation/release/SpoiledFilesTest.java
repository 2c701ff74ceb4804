package org.spatialsur.validation.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A spoiled copy of a release's file stands for a build that reads or writes it otherwise. */
class SpoiledFilesTest {
  private static final Corrections NONE = new Corrections(List.of(), List.of());
  private static final String CHECKPOINT = "own-data.partial.checkpoint";

  @TempDir Path copy;
  private Release release;

  @BeforeEach
  void copyTheFirstRelease() throws IOException {
    release = Release.first();
    release.copyTo(copy);
  }

  @ParameterizedTest
  @CsvSource({
    "Señales, Signals, syntax is titled",
    "(?m)^replications = 3, replications = 4, syntax has 3 replications",
    "periods = - . 2, periods = 2, syntax [replaced] has the cells",
    "lag = 0.4, lag = 0.5, syntax [replaced] has the designs",
    "replications = 100, replications = 200, syntax [replaced] has the published figures"
  })
  void aStudyThatMeansSomethingElse(String from, String to, String expected) throws IOException {
    Path study = copy.resolve("syntax.study");
    List<String> before = StudyFacts.ofFile(study);
    spoil(study, from, to);
    assertThat(Facts.lost(before, StudyFacts.ofFile(study)))
        .anyMatch(line -> line.startsWith("no longer true: " + expected));
  }

  @Test
  void aCheckpointWhoseKeyIsNotRecognised() throws IOException {
    assertThat(resume("\"key\",\"", "\"key\",\"0"))
        .containsExactly(CHECKPOINT + " holds 1 cells, but the run reused 0");
  }

  @Test
  void aCheckpointWhoseLineIsNotUnderstood() throws IOException {
    assertThat(resume("\"figure\"", "\"value\""))
        .contains(CHECKPOINT + " holds 1 cells, but opens with 0");
  }

  /** Also shows that a resumed run reports the stored figures, and not fresh ones. */
  @Test
  void aCheckpointWhoseFigureDiffers() throws IOException {
    assertThat(resume("\"bias\",[^,]+", "\"bias\",123.0"))
        .anyMatch(line -> line.matches(CHECKPOINT + " \\.cells\\[0].*value was 123.0, but is .*"));
  }

  @Test
  void resultsThatDiffer(@TempDir Path results) throws IOException {
    Folders.copy(release.results(), results);
    spoil(results.resolve(Transcript.FACTS), "demo exits with 0", "demo exits with 2");
    spoil(results.resolve("fit-defaults.json"), "\"aic\"", "\"akaike\"");
    Files.delete(results.resolve("demo.json"));
    assertThat(Replay.compare(release.results(), results, NONE))
        .containsExactly(
            "no longer true: demo exits with 0",
            "demo.json is no longer produced",
            "fit-defaults.json .aic is gone");
  }

  private List<String> resume(String from, String to) throws IOException {
    spoil(copy.resolve(CHECKPOINT), from, to);
    return new Resumption(copy.resolve("own-data.study")).breaks(copy.resolve(CHECKPOINT), NONE);
  }

  private static void spoil(Path file, String pattern, String replacement) throws IOException {
    String text = Files.readString(file);
    assertThat(text).containsPattern(pattern);
    Files.writeString(file, text.replaceFirst(pattern, replacement));
  }
}
