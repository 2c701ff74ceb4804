package org.spatialsur.validation.release;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Fills a release's folder. {@code validation/record-release} starts it in an empty folder with the
 * release's jars in place of this build's, so what it calls may need no test library.
 */
final class Recorder {
  private Recorder() {}

  /** Takes the release's folder, which holds its inputs, and a folder for scratch files. */
  public static void main(String[] args) throws IOException, ReflectiveOperationException {
    Release release = new Release(Path.of(args[0]));
    List<Class<?>> api = ApiClasses.ofThisBuild().publicTypes();
    String stubs = ApiStubs.of(api);
    ApiStubs.requireFaithful(api, SourceCompiler.compile(stubs, Path.of(args[1])).publicTypes());
    Files.writeString(release.api(), stubs);
    Files.write(release.constants(), ApiConstants.of(api));
    Files.write(release.options(), OptionFacts.of(OptionFacts.commandLine()));

    Path work = Path.of("").toAbsolutePath();
    Folders.copy(release.inputs(), work);
    StoredFiles.write(work, Files.createDirectories(release.stored()));
    release.copyTo(work);
    Files.write(release.studies(), StudyFacts.ofFolder(work));
    Transcript.main(release.results().toString());
    requireIntendedExits(release);
  }

  /** A mistyped invocation would otherwise be recorded as a refusal, and guard nothing. */
  private static void requireIntendedExits(Release release) throws IOException {
    List<String> intended =
        Invocation.readAll(release.inputs()).stream().map(i -> i.exit(i.status())).toList();
    List<String> unmet =
        Facts.lost(intended, Files.readAllLines(release.results().resolve(Transcript.FACTS)));
    if (!unmet.isEmpty()) {
      throw new IllegalStateException(Invocation.FILE + " is mistaken: " + unmet);
    }
  }
}
