package org.spatialsur.io;

import java.io.Writer;
import java.util.List;
import org.spatialsur.AllEffects;
import org.spatialsur.Fit;
import org.spatialsur.Forecasts;
import org.spatialsur.Impacts;
import org.spatialsur.NewUnitPredictions;
import org.spatialsur.Predictions;
import org.spatialsur.TestResult;
import org.spatialsur.UnitEffects;
import org.spatialsur.UnitImpacts;
import org.spatialsur.io.internal.results.FitDocument;
import org.spatialsur.io.internal.results.ImpactsSection;
import org.spatialsur.io.internal.results.IterationsSection;
import org.spatialsur.io.internal.results.PredictionErrors;
import org.spatialsur.io.internal.results.Section;
import org.spatialsur.io.internal.results.UnitTables;

/** The report of one fit. Immutable: each {@code with} method returns a copy that shows more. */
public final class FitReport implements Report {
  private final FitDocument document;

  FitReport(FitDocument document) {
    this.document = document;
  }

  /** Adds a test, such as the result of {@link Fit#wald}, to the fit's own. */
  public FitReport withTest(TestResult test) {
    return new FitReport(document.withTest(test));
  }

  /** Adds the optimiser's path. */
  public FitReport withIterations() {
    return with(new IterationsSection(document.fit().convergence()));
  }

  /** Adds the fit's impacts, with any long run and path. */
  public FitReport withImpacts(Impacts impacts) {
    return with(new ImpactsSection(impacts, document.largestRoot().isPresent()));
  }

  /** Adds each unit's impacts, which become the rows of CSV. */
  public FitReport withUnitImpacts(UnitImpacts impacts) {
    return with(UnitTables.of(impacts));
  }

  /** Adds each unit's fixed effect, which become the rows of CSV. */
  public FitReport withUnitEffects(UnitEffects effects) {
    return with(UnitTables.of(document.fit().equations(), effects));
  }

  /** Adds the fixed effects of every factor, which become the rows of CSV. */
  public FitReport withAllEffects(AllEffects effects) {
    return with(UnitTables.of(document.fit().equations(), effects));
  }

  /** Adds the fit's forecasts, which become the rows of CSV. */
  public FitReport withForecasts(Forecasts forecasts) {
    return with(UnitTables.of(document.fit().equations(), forecasts));
  }

  /** Adds the fit's predictions, which become the rows of CSV. */
  public FitReport withPredictions(Predictions predictions) {
    return with(UnitTables.of(document.fit().equations(), predictions));
  }

  /** Adds predictions of new units, which become the rows of CSV, and their errors if known. */
  public FitReport withNewUnits(NewUnitPredictions predictions) {
    List<String> equations = document.fit().equations();
    FitReport report = with(UnitTables.of(equations, predictions));
    return PredictionErrors.of(equations, predictions).map(report::with).orElse(report);
  }

  /** Adds the units' shapes, for the maps of HTML and for GeoJSON. Their ids must be the units'. */
  public FitReport withMap(ShapeMap map) {
    return new FitReport(document.withMap(map));
  }

  @Override
  public void write(ReportFormat format, Writer out) {
    document.write(format, out);
  }

  @Override
  public List<String> warnings() {
    return document.warnings();
  }

  FitDocument document() {
    return document;
  }

  private FitReport with(Section section) {
    return new FitReport(document.with(section));
  }
}
