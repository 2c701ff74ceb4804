package org.spatialsur.validation.release;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.spatialsur.io.StudyFile;
import org.spatialsur.simulation.SimulatedData;
import org.spatialsur.simulation.Study;

/** The {@link Facts} of study files: what each table is read as. No replication is run. */
final class StudyFacts {
  private StudyFacts() {}

  static List<String> ofFolder(Path folder) throws IOException {
    List<String> facts = new ArrayList<>();
    for (Path file : Folders.list(folder, ".study")) {
      facts.addAll(ofFile(file));
    }
    return facts;
  }

  static List<String> ofFile(Path file) {
    Study study = StudyFile.read(file).study();
    List<String> facts = new ArrayList<>();
    facts.add(study.name() + " is titled '" + study.title() + "'");
    facts.add(study.name() + " has " + study.replications() + " replications");
    for (Study.Part table : study.tables()) {
      String name = study.name() + " [" + table.name() + "]";
      List<Study.Cell> cells = table.cells();
      facts.add(name + " is titled '" + table.title() + "'");
      facts.add(name + " has the cells " + Facts.digest(cells.stream().map(Study.Cell::labels)));
      facts.add(name + " has the designs " + Facts.digest(cells.stream().map(StudyFacts::design)));
      facts.add(
          name
              + " has the published figures "
              + Facts.digest(cells.stream().flatMap(StudyFacts::published)));
    }
    return facts;
  }

  /** What a cell measures has no accessor, so the recorded invocations run the studies. */
  private static List<?> design(Study.Cell cell) {
    SimulatedData data = cell.simulation().generate(1);
    return List.of(
        data.formula(),
        data.units(),
        data.periods(),
        data.errorLaw(),
        data.regressorLaw().replaceFirst(".*[/\\\\]", ""), // It may be a file's path.
        new TreeMap<>(data.parameters()),
        rounded(data.sigma()),
        data.sigmaEffects().map(StudyFacts::rounded));
  }

  private static List<String> rounded(double[][] matrix) {
    return Stream.of(matrix)
        .flatMapToDouble(Arrays::stream)
        .mapToObj(value -> String.format(Locale.ROOT, "%.9e", value))
        .toList();
  }

  private static Stream<List<?>> published(Study.Cell cell) {
    return cell.published().stream()
        .map(p -> List.of(cell.labels(), p.subject(), p.measure(), p.value(), p.replications()));
  }
}
