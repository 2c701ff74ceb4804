package org.spatialsur.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.spatialsur.InputException;
import org.spatialsur.io.internal.simulation.StudyInputs;
import org.spatialsur.io.internal.simulation.StudyReader;
import org.spatialsur.io.internal.tables.TextEncoding;
import org.spatialsur.io.internal.weights.FileBytes;
import org.spatialsur.simulation.Study;

/**
 * A study as a file describes it.
 *
 * @param inputs the files that were read, the study file first
 * @param warnings what was doubtful in its weights and tables
 */
public record StudyFile(Study study, List<Path> inputs, List<String> warnings) {
  /** The names of the studies that come with spatialsur. */
  public static final List<String> BUILT_IN =
      List.of("mur-lopez", "baltagi-bresson", "calibration", "panels", "robust");

  /** Copies the lists. */
  public StudyFile {
    inputs = List.copyOf(inputs);
    warnings = List.copyOf(warnings);
  }

  /**
   * Reads a study file, and the weights and tables that it names.
   *
   * @throws InputException with the line and the cause of a mistake
   */
  public static StudyFile read(Path file) {
    StudyInputs inputs = new StudyInputs(file);
    String name = String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
    Study study = new StudyReader(file.toString(), inputs).read(name, text(file));
    return new StudyFile(
        study, Stream.concat(Stream.of(file), inputs.files().stream()).toList(), inputs.warnings());
  }

  /** Returns one of the {@link #BUILT_IN} studies. */
  public static StudyFile builtIn(String name) {
    String text = builtInText(name);
    Study study = new StudyReader(name, new StudyInputs(Path.of(name))).read(name, text);
    return new StudyFile(study, List.of(), List.of());
  }

  /** Returns the text of a built-in study, as a start for one's own. */
  public static String builtInText(String name) {
    if (!BUILT_IN.contains(name)) {
      throw new InputException(
          "there is no built-in study "
              + name
              + ". Choose from "
              + String.join(", ", BUILT_IN)
              + ".");
    }
    try (InputStream in = StudyFile.class.getResourceAsStream("studies/" + name + ".study")) {
      return new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String text(Path file) {
    byte[] bytes = FileBytes.binary(file);
    Charset charset =
        Objects.requireNonNullElse(TextEncoding.marked(bytes), StandardCharsets.UTF_8);
    String text = TextEncoding.decode(bytes, 0, bytes.length, charset);
    if (text == null) {
      throw new InputException(file + " is not " + charset + " text. Save it as UTF-8.");
    }
    return text.replace("\uFEFF", "");
  }
}
