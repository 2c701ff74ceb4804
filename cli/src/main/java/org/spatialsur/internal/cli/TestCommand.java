package org.spatialsur.internal.cli;

import org.jspecify.annotations.Nullable;
import org.spatialsur.InputException;
import org.spatialsur.Model;
import org.spatialsur.SpatialSur;
import org.spatialsur.TestFamily;
import org.spatialsur.io.Report;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code spatialsur test}. */
@Command(
    name = "test",
    description = "Run a family of specification tests.",
    footer = {
      "%nExample, on the files of `spatialsur demo --save .`:",
      "  spatialsur test --data sids.csv --weights sids.gal --family nested \\",
      "      --formula 'sids74 | sids79 ~ nonwhite74 | nonwhite79'"
    })
final class TestCommand implements Runnable {
  @Mixin private DataOptions data = new DataOptions();

  @Option(
      names = "--family",
      paramLabel = "FAMILY",
      description = "spatial (default), nested, constancy, panel or residuals.")
  private Family family = Family.SPATIAL;

  @Option(names = "--two-step", description = "Evaluate the spatial family as R's spsur does.")
  private boolean twoStep;

  @Option(
      names = "--model",
      paramLabel = "MODEL",
      description = "With --family residuals: whose residuals to test; default sim.")
  private @Nullable Model tested;

  @Mixin private ModelOptions model = new ModelOptions();
  @Mixin private InstrumentOptions instruments = new InstrumentOptions();
  @Mixin private OutputOptions output = new OutputOptions();

  /** The families that {@code --family} names. */
  enum Family {
    SPATIAL,
    NESTED,
    CONSTANCY,
    PANEL,
    RESIDUALS
  }

  @Override
  public void run() {
    TestFamily named = TestFamily.valueOf(family.name());
    if (twoStep && family != Family.SPATIAL) {
      throw new InputException(
          "--two-step applies to --family spatial only, not to " + named + ". Leave it out.");
    }
    if (tested != null && family != Family.RESIDUALS) {
      throw new InputException(
          "--model does not apply to test --family "
              + named
              + ", which chooses its own models. Leave it out, or use --family residuals.");
    }
    output.check(data.inputFiles());
    SpatialSur analysis = tested == null ? model.analysis() : model.analysis(tested);
    output.print(
        Report.of(
            instruments
                .configure(analysis)
                .test(twoStep ? TestFamily.SPATIAL_TWO_STEP : named, data.load())));
  }
}
