package org.spatialsur.io.internal.results;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.spatialsur.Likelihood;
import org.spatialsur.TestFamily;
import org.spatialsur.TestReport;
import org.spatialsur.TestResult;
import org.spatialsur.internal.message.Option;
import org.spatialsur.io.internal.report.Cell;
import org.spatialsur.io.internal.report.Csv;
import org.spatialsur.io.internal.report.Document;
import org.spatialsur.io.internal.report.Json;
import org.spatialsur.io.internal.report.Page;

/**
 * The report of a family of tests.
 *
 * @param report the results
 */
public record TestsDocument(TestReport report) implements Document {
  @Override
  public String title() {
    return switch (report.family()) {
      case SPATIAL ->
          (report.tests().stream().anyMatch(test -> test.name().startsWith("wald-"))
                  ? "Wald"
                  : "LM")
              + " tests for a spatial lag and spatial errors";
      case SPATIAL_TWO_STEP -> "LM tests for a spatial lag and spatial errors, after one GLS step";
      case NESTED -> "Tests between nested models";
      case CONSTANCY -> "Tests of equal spatial parameters in all equations";
      case PANEL -> "LM tests for a spatial lag, spatial errors and random effects";
      case RESIDUALS ->
          "Tests of the residuals of "
              + String.join("", report.run().options().getOrDefault(Option.MODEL.key(), List.of()));
    };
  }

  @Override
  public List<String> warnings() {
    return report.run().warnings();
  }

  @Override
  public void describe(Page page) {
    page.paragraph(provenance().sample());
    if (!report.models().isEmpty()) {
      page.heading("Models");
      page.table(ResultFormatting.likelihoods(models()));
    }
    page.heading("Tests");
    page.table(ResultFormatting.tests(report.tests()).note(Cell.STARS));
    residuals().ifPresent(section -> section.describe(page));
    provenance().describe(page);
  }

  @Override
  public void json(Json json) {
    boolean twoStep = report.family() == TestFamily.SPATIAL_TWO_STEP;
    json.text("family", (twoStep ? TestFamily.SPATIAL : report.family()).toString());
    json.flag("two_step", twoStep);
    json.objects("tests", report.tests(), test -> json(json, test));
    residuals().ifPresent(section -> section.json(json));
    json.objects(
        "models",
        models().entrySet(),
        model -> ResultFormatting.json(json.text("model", model.getKey()), model.getValue()));
    provenance().json(json);
  }

  private void json(Json json, TestResult test) {
    ResultFormatting.json(json, test);
    report.remedy(test.name()).ifPresent(remedy -> json.text(ResidualsSection.REMEDY, remedy));
  }

  private Optional<ResidualsSection> residuals() {
    return report.family() == TestFamily.RESIDUALS
        ? Optional.of(new ResidualsSection(report))
        : Optional.empty();
  }

  @Override
  public void csv(Csv csv) {
    residuals().ifPresentOrElse(section -> section.csv(csv), () -> tidyRows(csv));
    provenance().rows(new TidyRows(csv, "", residuals().isPresent() ? List.of("") : List.of()));
  }

  private void tidyRows(Csv csv) {
    TidyRows.header(csv);
    report.tests().forEach(test -> new TidyRows(csv, "").test("test", test));
    models().forEach((model, likelihood) -> new TidyRows(csv, model).likelihood(likelihood));
  }

  private Map<String, Likelihood> models() {
    Map<String, Likelihood> models = new LinkedHashMap<>();
    new TreeMap<>(report.models()).forEach((model, fit) -> models.put(model.toString(), fit));
    return models;
  }

  private ProvenanceSection provenance() {
    return new ProvenanceSection(List.of(report.run()), report.family() != TestFamily.RESIDUALS);
  }
}
