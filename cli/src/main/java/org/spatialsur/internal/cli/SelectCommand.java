package org.spatialsur.internal.cli;

import org.spatialsur.Selection;
import org.spatialsur.SpatialSur;
import org.spatialsur.Strategy;
import org.spatialsur.io.Report;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code spatialsur select}. */
@Command(
    name = "select",
    description = "Choose a model by a sequence of tests, and fit it.",
    footer = {
      "%nExample, on the files of `spatialsur demo --save .`:",
      "  spatialsur select --data sids.csv --weights sids.gal --strategy gets \\",
      "      --formula 'sids74 | sids79 ~ nonwhite74 | nonwhite79'"
    })
final class SelectCommand implements Runnable {
  @Mixin private DataOptions data = new DataOptions();

  @Option(
      names = "--strategy",
      paramLabel = "STRATEGY",
      description = "stge (specific to general, default) or gets (general to specific).")
  private Strategy strategy = Strategy.STGE;

  @Option(
      names = "--level",
      paramLabel = "P",
      description = "The tests' significance level; default 0.05.")
  private double level = 0.05;

  @Mixin private ModelOptions model = new ModelOptions();
  @Mixin private InferenceOptions inference = new InferenceOptions();
  @Mixin private OutputOptions output = new OutputOptions();

  @Override
  public void run() {
    output.check(data.inputFiles());
    SpatialSur analysis = inference.configure(model.analysis());
    Selection selection = analysis.select(strategy, level, data.load());
    output.print(output.withMap(inference.extend(Report.of(selection), selection.fit()), data));
  }
}
