package org.spatialsur.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.spatialsur.Fit;
import org.spatialsur.InputException;
import org.spatialsur.Model;
import org.spatialsur.SpatialSur;
import org.spatialsur.Table;
import org.spatialsur.io.FitReport;
import org.spatialsur.io.Report;
import org.spatialsur.io.ReportFormat;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options and steps that {@code fit}, {@code impacts} and {@code predict} share. */
final class Fitting {
  @Mixin private DataOptions data = new DataOptions();

  @Option(
      names = "--model",
      split = ",",
      paramLabel = "MODEL",
      description =
          "sim (default), slx, slm, sem, sdm, sdem, sarar or gnm. Several stand side by side.")
  private List<Model> models = new ArrayList<>();

  @Mixin private ModelOptions model = new ModelOptions();

  @Mixin private InstrumentOptions instruments = new InstrumentOptions();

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
    if (byUnit && data.comparesWeights()) {
      throw new InputException(
          "predictions and other results by unit are for one W at a time, but the options give several. Compare them with fit or impacts, and then choose one.");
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
    Map<Model, SpatialSur> analyses = new LinkedHashMap<>();
    (models.isEmpty() ? List.of(Model.SIM) : models)
        .forEach(one -> analyses.put(one, analysis(one)));
    Function<Fit, FitReport> reporter =
        fit -> extension.extend(inference.extend(Report.of(fit), fit), fit);
    Function<Fit, FitReport> mapped = reporter.andThen(report -> output.withMap(report, data));
    if (data.comparesWeights()) {
      new SeveralFits(analyses, reporter).underEach(data.loadRivals(), this::printRivals);
    } else if (analyses.size() > 1) {
      new SeveralFits(analyses, mapped).underOne(data.load(), output::print);
    } else {
      // The table is garbage once it is fitted, which leaves its memory to later steps.
      output.print(mapped.apply(analyses.values().iterator().next().fit(data.load())));
    }
  }

  /** Fits the one model without a table's units, and prints its predictions of them. */
  void predictNewUnits(Path file) {
    SpatialSur sur = analysis(models.isEmpty() ? Model.SIM : models.get(0));
    Table units = read(file);
    NewUnitInputs loaded = data.loadWithout(units);
    WeightsOptions.Loaded wider = loaded.wider();
    Fit fit = sur.fit(loaded.fitted());
    FitReport report =
        inference
            .extend(Report.of(fit), fit)
            .withNewUnits(
                fit.predictNewUnits(units, wider.weights(), wider.error(), wider.durbin()));
    output.print(output.withMap(report, data));
  }

  private void printRivals(Report table) {
    output.print(table);
    if (models.isEmpty()) {
      output.warn(
          "without --model this is sim, whose estimates depend on W only through W(x) terms.");
    }
  }

  ReportFormat format() {
    return output.format();
  }

  /** Reads another table, with the options that hold for {@code --data}. */
  Table read(Path file) {
    return data.read(file);
  }

  private SpatialSur analysis(Model chosen) {
    SpatialSur sur = inference.configure(model.analysis(chosen));
    sur = instruments.configure(sur);
    return noStandardErrors ? sur.withoutStandardErrors() : sur;
  }
}
