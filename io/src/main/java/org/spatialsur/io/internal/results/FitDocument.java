package org.spatialsur.io.internal.results;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.spatialsur.Fit;
import org.spatialsur.InputException;
import org.spatialsur.RunInfo;
import org.spatialsur.Selection;
import org.spatialsur.TestResult;
import org.spatialsur.io.ShapeMap;
import org.spatialsur.io.internal.report.Csv;
import org.spatialsur.io.internal.report.Document;
import org.spatialsur.io.internal.report.Json;
import org.spatialsur.io.internal.report.Page;

/**
 * The report of one fit.
 *
 * @param fit the fit's numbers
 * @param source the fit itself, for the figures that need its data, unless it was let go
 * @param tests its own tests and any that were added
 * @param selection how its model was chosen, if it was
 * @param sections what follows the estimates
 * @param map the units' shapes, if there are any
 */
public record FitDocument(
    FitSummary fit,
    Optional<Fit> source,
    List<TestResult> tests,
    Optional<Selection> selection,
    List<Section> sections,
    Optional<ShapeMap> map)
    implements Document {

  /** Reports a fit alone. */
  public static FitDocument of(Fit fit) {
    return of(fit, Optional.empty());
  }

  /** Reports a selection and its fit. */
  public static FitDocument of(Selection selection) {
    return of(selection.fit(), Optional.of(selection));
  }

  private static FitDocument of(Fit fit, Optional<Selection> selection) {
    return new FitDocument(
        FitSummary.of(fit),
        Optional.of(fit),
        fit.tests(),
        selection,
        RootSection.of(fit),
        Optional.empty());
  }

  /** Returns a copy that has let go of the fit's data, and so has no figures of diagnostics. */
  public FitDocument detached() {
    FitSummary numbers = source.map(FitSummary::detached).orElse(fit);
    return new FitDocument(numbers, Optional.empty(), tests, selection, sections, map);
  }

  /** Returns the system's largest root, if the fit has the time lag of an outcome. */
  public Optional<Double> largestRoot() {
    return sectionsOf(RootSection.class).map(RootSection::root).findFirst();
  }

  Optional<ImpactsSection> impacts() {
    return sectionsOf(ImpactsSection.class).findFirst();
  }

  /** Returns a copy with one more test. */
  public FitDocument withTest(TestResult test) {
    List<TestResult> more = Stream.concat(tests.stream(), Stream.of(test)).toList();
    return new FitDocument(fit, source, more, selection, sections, map);
  }

  /** Returns a copy with one more section. */
  public FitDocument with(Section section) {
    List<Section> more = Stream.concat(sections.stream(), Stream.of(section)).toList();
    return new FitDocument(fit, source, tests, selection, more, map);
  }

  /** Returns a copy with a map. */
  public FitDocument withMap(ShapeMap shapes) {
    return new FitDocument(fit, source, tests, selection, sections, Optional.of(shapes));
  }

  @Override
  public String title() {
    return (selection.isPresent() ? "Selected: " : "") + FitWords.title(fit);
  }

  @Override
  public List<String> warnings() {
    return provenance().warnings();
  }

  @Override
  public void describe(Page page) {
    page.paragraph(provenance().sample());
    selection.ifPresent(chosen -> new SelectionSection(chosen).describe(page, ""));
    if (page.isPlainText()) {
      EstimateTables.byEquation(page, fit);
    } else {
      page.heading("Estimates");
      List<LabelledFit> alone = List.of(new LabelledFit("", "", this));
      EstimateTables.sideBySide(page, new Ranking(alone), alone);
    }
    details(page, "");
    provenance().describe(page);
  }

  /** Says all but the estimates; a suffix to the headings tells several fits apart. */
  void details(Page page, String suffix) {
    CovarianceTables.describe(page, fit, suffix);
    FitFigures.correlations(page, fit);
    page.heading("Fit and tests" + suffix);
    page.facts(FitWords.summary(fit));
    if (!tests.isEmpty()) {
      page.table(ResultFormatting.tests(tests));
    }
    sections.forEach(section -> section.describe(page, suffix));
    map.ifPresent(shapes -> unitTables().forEach(table -> FitFigures.map(page, shapes, table)));
    source.ifPresent(whole -> FitFigures.diagnostics(page, whole, map, suffix));
  }

  @Override
  public void json(Json json) {
    selection.ifPresent(chosen -> new SelectionSection(chosen).json(json));
    FitFields.json(json, fit);
    json.objects("tests", tests, test -> ResultFormatting.json(json, test));
    provenance().json(json);
    sections.forEach(section -> section.json(json));
  }

  @Override
  public void csv(Csv csv) {
    unitTable()
        .ifPresentOrElse(
            table -> table.csv(csv),
            () -> {
              TidyRows.header(csv);
              rows(new TidyRows(csv, fit.model().toString()));
            });
  }

  @Override
  public void geoJson(Json json) {
    unitTable()
        .filter(table -> map.isPresent())
        .ifPresentOrElse(
            table -> {
              GeoJson.write(json, table, map.orElseThrow());
              provenance().methodFields(json);
            },
            () -> Document.super.geoJson(json));
  }

  private List<UnitTable> unitTables() {
    return sectionsOf(UnitTable.class).toList();
  }

  private <T> Stream<T> sectionsOf(Class<T> kind) {
    return sections.stream().filter(kind::isInstance).map(kind::cast);
  }

  void rows(TidyRows rows) {
    selection.ifPresent(chosen -> new SelectionSection(chosen).rows(rows));
    FitFields.rows(rows, fit);
    provenance().rows(rows);
    tests.forEach(test -> rows.test("test", test));
    sections.forEach(section -> section.rows(rows));
  }

  /** Returns the results by unit, for the formats that hold one table only. */
  Optional<UnitTable> unitTable() {
    List<UnitTable> tables = unitTables();
    if (tables.size() > 1) {
      throw new InputException("CSV and GeoJSON hold one table by unit. Ask for one, or for JSON.");
    }
    return tables.stream().findFirst();
  }

  ProvenanceSection provenance() {
    Stream<RunInfo> later = sections.stream().flatMap(section -> section.run().stream());
    return new ProvenanceSection(
        Stream.concat(Stream.of(fit.run()), later).toList(), fit.hasStandardErrors());
  }
}
