package org.spatialsur.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spatialsur.Fit;
import org.spatialsur.InputException;
import org.spatialsur.Model;
import org.spatialsur.SpatialData;
import org.spatialsur.SpatialSur;
import org.spatialsur.Table;
import org.spatialsur.io.FitReport;
import org.spatialsur.io.Report;
import org.spatialsur.io.ReportFormat;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options and steps that {@code fit}, {@code impacts} and {@code predict} share. */
final class Fitting {
  /** Commas separate terms, except in backquotes. */
  private static final String BETWEEN_TERMS = ",(?=([^`]*`[^`]*`)*[^`]*$)";

  @Mixin private DataOptions data = new DataOptions();

  @Option(
      names = "--model",
      split = ",",
      paramLabel = "MODEL",
      description =
          "sim (default), slx, slm, sem, sdm, sdem, sarar or gnm. Several stand side by side.")
  private List<Model> models = new ArrayList<>();

  @Mixin private ModelOptions model = new ModelOptions();

  @Option(
      names = "--instrument-lags",
      paramLabel = "K",
      description = "3SLS: lags of the regressors to use; default 2, or 3 for sdm.")
  private @Nullable Integer instrumentLags;

  @Option(
      names = "--shared-instruments",
      description = "3SLS: give every equation the instruments of all.")
  private boolean sharedInstruments;

  @Option(
      names = "--endogenous",
      split = BETWEEN_TERMS,
      splitSynopsisLabel = ",",
      paramLabel = "TERM",
      description = "3SLS: the endogenous regressors.")
  private List<String> endogenous = new ArrayList<>();

  @Option(
      names = "--instruments",
      split = BETWEEN_TERMS,
      splitSynopsisLabel = ",",
      paramLabel = "TERM",
      description = "3SLS: outside instruments.")
  private List<String> instruments = new ArrayList<>();

  @Option(
      names = "--no-standard-errors",
      description = "Skip standard errors, and the tests that need them.")
  private boolean noStandardErrors;

  @Mixin private InferenceOptions inference = new InferenceOptions();
  @Mixin private OutputOptions output = new OutputOptions();

  /** What a command adds to the report of each fit. */
  interface Extension {
    FitReport extend(FitReport report, Fit fit);
  }

  /** Refuses what cannot work, before any file is read. */
  void check(boolean byUnit, List<Path> otherInputs) {
    if (noStandardErrors && inference.needsStandardErrors()) {
      throw new InputException(
          "--wald and --confidence need standard errors. Leave out --no-standard-errors.");
    }
    if (Set.copyOf(models).size() < models.size()) {
      throw new InputException("--model names a model twice. Name each once.");
    }
    if (byUnit && models.size() > 1) {
      throw new InputException(
          "results by unit are for one model at a time. Give --model one name.");
    }
    output.check(
        Stream.concat(data.inputFiles().stream(), otherInputs.stream()).toList(),
        byUnit && data.hasMap());
  }

  /** Whether results by unit replace all else in the output. */
  boolean holdsOneTable() {
    return output.format() == ReportFormat.CSV || output.format() == ReportFormat.GEOJSON;
  }

  /** Fits each model, and prints the reports. */
  void run(Extension extension) {
    List<FitReport> reports = new ArrayList<>();
    for (Fit fit : fits()) {
      FitReport report = extension.extend(inference.extend(Report.of(fit), fit), fit);
      reports.add(output.withMap(report, data));
    }
    output.print(reports.size() == 1 ? reports.get(0) : Report.sideBySide(reports));
  }

  ReportFormat format() {
    return output.format();
  }

  /** Reads another table, with the options that hold for {@code --data}. */
  Table read(Path file) {
    return data.tableOptions().read(file.toString());
  }

  /** The table is garbage once this returns, which leaves its memory to later steps. */
  private List<Fit> fits() {
    List<SpatialSur> analyses =
        (models.isEmpty() ? List.of(Model.SIM) : models).stream().map(this::analysis).toList();
    if (analyses.size() == 1) {
      return List.of(analyses.get(0).fit(data.load()));
    }
    SpatialData loaded = data.load();
    return analyses.stream().map(analysis -> analysis.fit(loaded)).toList();
  }

  private SpatialSur analysis(Model chosen) {
    SpatialSur sur = inference.configure(model.analysis(chosen, output.progress()));
    sur = sur.withEndogenous(terms(endogenous)).withInstruments(terms(instruments));
    sur = instrumentLags == null ? sur : sur.withInstrumentLags(instrumentLags);
    sur = sharedInstruments ? sur.withSharedInstruments() : sur;
    return noStandardErrors ? sur.withoutStandardErrors() : sur;
  }

  /** The comma of L(x, 2) has split its term, which is put together again. */
  private static String[] terms(List<String> words) {
    List<String> terms = new ArrayList<>();
    String open = "";
    for (String word : words) {
      open += word;
      String plain = open.replaceAll("`[^`]*`", "");
      if (plain.replace("(", "").length() < plain.replace(")", "").length()) {
        open += ",";
      } else {
        terms.add(open.strip());
        open = "";
      }
    }
    if (!open.isEmpty()) {
      terms.add(open.substring(0, open.length() - 1).strip());
    }
    return terms.toArray(String[]::new);
  }
}
