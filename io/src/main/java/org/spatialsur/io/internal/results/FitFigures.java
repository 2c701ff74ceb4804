package org.spatialsur.io.internal.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Geometry;
import org.spatialsur.Estimate;
import org.spatialsur.EstimationException;
import org.spatialsur.Fit;
import org.spatialsur.InputException;
import org.spatialsur.Likelihood;
import org.spatialsur.Parameter;
import org.spatialsur.Predictions;
import org.spatialsur.RunInfo;
import org.spatialsur.io.ShapeMap;
import org.spatialsur.io.internal.figures.CorrelationPlot;
import org.spatialsur.io.internal.figures.IntervalPlot;
import org.spatialsur.io.internal.figures.MapPlot;
import org.spatialsur.io.internal.figures.MoranPlot;
import org.spatialsur.io.internal.figures.ProfilePlot;
import org.spatialsur.io.internal.report.Page;
import org.spatialsur.io.internal.report.Svg;

/** The figures of fits, for pages that show them. */
final class FitFigures {
  /** Factors with many levels would bury the page in panels. */
  private static final int MOST_PANELS = 24;

  private static final int MOST_MAPS = 6;

  private FitFigures() {}

  /** Shows a panel for each term, with a row for each equation of each fit. */
  static void intervals(Page page, List<LabelledFit> fits) {
    Map<String, Map<String, Estimate>> byTerm = new LinkedHashMap<>();
    for (LabelledFit one : fits) {
      for (Parameter parameter : one.fit().parameters()) {
        byTerm
            .computeIfAbsent(parameter.term(), term -> new LinkedHashMap<>())
            .put((one.label() + " " + parameter.equation()).strip(), parameter.value());
      }
    }
    intervals(page, "Estimates", byTerm, fits.get(0).fit().run());
  }

  /** Shows the panels' estimates by label, the first and the last two if there are too many. */
  static void intervals(
      Page page, String what, Map<String, Map<String, Estimate>> panels, RunInfo run) {
    if (page.showsFigures()) {
      List<String> titles = List.copyOf(panels.keySet());
      page.figure(
          what
              + " with "
              + ResultFormatting.coverage(run)
              + " intervals."
              + omitted(MOST_PANELS, titles.size()),
          IntStream.range(0, titles.size())
              .filter(i -> i < MOST_PANELS - 2 || i >= titles.size() - 2)
              .mapToObj(
                  i ->
                      IntervalPlot.draw(
                          titles.get(i), Objects.requireNonNull(panels.get(titles.get(i)))))
              .toList());
    }
  }

  /** Shows the first panels, and draws no others. */
  static void panels(Page page, String caption, List<Supplier<Svg>> panels) {
    if (page.showsFigures()) {
      page.figure(
          caption + omitted(MOST_PANELS, panels.size()),
          panels.stream().limit(MOST_PANELS).map(Supplier::get).toList());
    }
  }

  private static String omitted(int shown, int panels) {
    return panels > shown ? " " + shown + " of " + panels + " panels are shown." : "";
  }

  static void correlations(Page page, FitSummary fit) {
    if (page.showsFigures() && fit.equations().size() > 1) {
      List<Svg> panels = new ArrayList<>();
      panels.add(CorrelationPlot.draw("Innovations", fit.equations(), fit.sigma()));
      fit.sigmaEffects()
          .ifPresent(
              effects ->
                  panels.add(CorrelationPlot.draw("Random effects", fit.equations(), effects)));
      page.figure("Correlations between the equations.", panels);
    }
  }

  /** Shows the likelihood's profiles and the residuals. A figure that fails says why. */
  static void diagnostics(Page page, Fit fit, Optional<ShapeMap> map, String suffix) {
    if (page.showsFigures()) {
      page.heading("Diagnostics" + suffix);
      attempt(page, "profile", () -> fit.likelihood().ifPresent(top -> profiles(page, fit, top)));
      attempt(
          page,
          "residual plot",
          () -> {
            Predictions values = fit.predict();
            if (ProvenanceSection.hasWeights(fit.run())) {
              residuals(page, fit, values);
            }
            map.ifPresent(shapes -> residualMap(page, shapes, fit.equations(), values));
          });
    }
  }

  /** Shows the main column of results by unit on the map. Residuals have their own place. */
  static void map(Page page, ShapeMap map, UnitTable table) {
    String column = table.columns().get(table.key());
    if (page.showsFigures() && !column.equals("residual") && !table.mappable().isEmpty()) {
      Map<String, IntToDoubleFunction> layers = new LinkedHashMap<>();
      table.mappable().forEach(series -> layers.put(series.name(), table.keyOf(series)));
      map(page, table.heading().title() + ": " + column + ".", map, table.units(), layers);
    }
  }

  private static void residualMap(
      Page page, ShapeMap map, List<String> equations, Predictions values) {
    Map<String, IntToDoubleFunction> layers = new LinkedHashMap<>();
    int last = values.periods().size() - 1;
    IntStream.range(0, equations.size())
        .forEach(g -> layers.put(equations.get(g), unit -> values.residual(g, unit, last)));
    String when = last > 0 ? " in period " + values.periods().get(last) : "";
    map(page, "Map of the residuals" + when + ".", map, values.units(), layers);
  }

  private static void map(
      Page page,
      String caption,
      ShapeMap map,
      List<String> units,
      Map<String, IntToDoubleFunction> layers) {
    attempt(
        page,
        "map",
        () -> {
          List<Geometry> shapes = GeoJson.shapesOf(units, map);
          page.figure(
              caption + omitted(MOST_MAPS, layers.size()),
              layers.entrySet().stream()
                  .limit(MOST_MAPS)
                  .map(layer -> layer(layer.getKey(), shapes, map.isGeographic(), layer.getValue()))
                  .toList());
        });
  }

  /** Draws the units that have a value; those absent from a period leave a hole. */
  private static Svg layer(
      String title, List<Geometry> shapes, boolean geographic, IntToDoubleFunction values) {
    int[] shown =
        IntStream.range(0, shapes.size())
            .filter(unit -> !Double.isNaN(values.applyAsDouble(unit)))
            .toArray();
    return new MapPlot(Arrays.stream(shown).mapToObj(shapes::get).toList(), geographic)
        .draw(title, Arrays.stream(shown).mapToDouble(values).toArray());
  }

  private static void attempt(Page page, String figure, Runnable drawing) {
    try {
      drawing.run();
    } catch (InputException | EstimationException e) {
      page.paragraph("There is no " + figure + ": " + e.getMessage());
    }
  }

  private static void profiles(Page page, Fit fit, Likelihood top) {
    List<Parameter> spatial = fit.parameters().stream().filter(Parameter::isSpatial).toList();
    List<Svg> panels = new ArrayList<>();
    for (Parameter parameter : spatial.stream().limit(MOST_PANELS).toList()) {
      List<Fit.ProfilePoint> profile = fit.profile(parameter.name());
      if (!profile.isEmpty()) {
        panels.add(ProfilePlot.draw(parameter, top.logLikelihood(), profile));
      }
    }
    page.figure(
        "Profile likelihoods: how far the log-likelihood falls when one spatial parameter moves from"
            + " its estimate and all others adjust."
            + omitted(MOST_PANELS, spatial.size()),
        panels);
  }

  private static void residuals(Page page, Fit fit, Predictions values) {
    int units = values.units().size();
    List<Svg> panels = new ArrayList<>();
    for (int g = 0; g < Math.min(MOST_PANELS, fit.equations().size()); g++) {
      int equation = g;
      // An equation of one regime has no residual in the others.
      int[] cells =
          IntStream.range(0, units * values.periods().size())
              .filter(i -> values.isObserved(i % units, i / units))
              .filter(i -> !Double.isNaN(values.residual(equation, i % units, i / units)))
              .toArray();
      double[] own =
          Arrays.stream(cells)
              .mapToDouble(i -> values.residual(equation, i % units, i / units))
              .toArray();
      double[] lagged =
          Arrays.stream(cells)
              .mapToDouble(i -> values.laggedResidual(equation, i % units, i / units))
              .toArray();
      panels.add(MoranPlot.draw(fit.equations().get(g), own, lagged));
    }
    page.figure(
        "Moran scatter plots: each residual (across) against its neighbours' (up). A slope far from"
            + " zero is spatial dependence that the model leaves."
            + omitted(MOST_PANELS, fit.equations().size()),
        panels);
  }
}
