package org.spatialsur.io.internal.results;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spatialsur.InputException;
import org.spatialsur.io.internal.report.Csv;
import org.spatialsur.io.internal.report.Document;
import org.spatialsur.io.internal.report.Json;
import org.spatialsur.io.internal.report.Page;

/** Several fits side by side: of several models, under several weights, or both. */
public final class ComparisonDocument implements Document {
  private static final String OF_ALL = "all fits: ";

  private final List<LabelledFit> fits;
  private final Map<String, ComparisonEntry.Failed> failures;
  private final Ranking ranking;

  private ComparisonDocument(List<LabelledFit> fits, Map<String, ComparisonEntry.Failed> failures) {
    this.fits = fits;
    this.failures = failures;
    ranking = new Ranking(fits);
  }

  /** Labels the entries, and refuses a list without a fit. */
  public static ComparisonDocument of(List<? extends ComparisonEntry> entries) {
    List<String> labels = labels(entries);
    List<LabelledFit> fits = new ArrayList<>();
    Map<String, ComparisonEntry.Failed> failures = new LinkedHashMap<>();
    for (int i = 0; i < entries.size(); i++) {
      if (entries.get(i) instanceof ComparisonEntry.Fitted fitted) {
        fits.add(new LabelledFit(labels.get(i), fitted.weights(), fitted.document()));
      } else if (entries.get(i) instanceof ComparisonEntry.Failed failed) {
        failures.put(labels.get(i), failed);
      }
    }
    if (fits.isEmpty()) {
      throw new InputException("there are no fits to set side by side. Give at least one.");
    }
    return new ComparisonDocument(fits, failures);
  }

  /** Returns what tells the entries apart, numbered if some are still the same. */
  private static List<String> labels(List<? extends ComparisonEntry> entries) {
    boolean oneModel = entries.stream().map(ComparisonEntry::model).distinct().count() == 1;
    List<String> names = entries.stream().map(entry -> name(entry, oneModel)).toList();
    return Set.copyOf(names).size() == names.size()
        ? names
        : IntStream.range(0, names.size())
            .mapToObj(i -> "(" + (i + 1) + ") " + names.get(i))
            .toList();
  }

  private static String name(ComparisonEntry entry, boolean oneModel) {
    if (entry.weights().isEmpty()) {
      return entry.model().toString();
    }
    return oneModel ? entry.weights() : entry.model() + " (" + entry.weights() + ")";
  }

  private boolean comparesWeights() {
    return fits.stream().anyMatch(fit -> !fit.weights().isEmpty());
  }

  @Override
  public String title() {
    if (!comparesWeights()) {
      return "Models side by side: "
          + String.join(", ", fits.stream().map(LabelledFit::label).toList());
    }
    return "Fits under rival weights, side by side";
  }

  @Override
  public List<String> warnings() {
    List<String> own = LabelledFit.remarks(fits, ofAll(), fit -> fit.document().warnings());
    return Stream.concat(ranking.warnings().stream(), own.stream()).toList();
  }

  private String ofAll() {
    return fits.size() == 1 ? fits.get(0).label() + ": " : OF_ALL;
  }

  @Override
  public void describe(Page page) {
    LabelledFit.remarks(fits, "", fit -> List.of(fit.document().provenance().sample()))
        .forEach(page::paragraph);
    page.facts(legend());
    if (!failures.isEmpty()) {
      page.heading("Fits that failed");
      failures.forEach((label, failed) -> page.paragraph(label + ": " + reason(failed)));
    }
    page.heading("Estimates");
    EstimateTables.sideBySide(page, ranking, fits);
    ComparedImpacts.describe(page, fits);
    details(page);
    new ProvenanceSection(
            fits.stream().flatMap(fit -> fit.document().provenance().runs().stream()).toList())
        .describe(
            page, LabelledFit.remarks(fits, ofAll(), fit -> fit.document().provenance().notes()));
  }

  /** Returns each model's title, or each fit's if one model has several. */
  private Map<String, String> legend() {
    long titles = fits.stream().map(one -> FitWords.title(one.fit())).distinct().count();
    boolean byModel = titles == fits.stream().map(one -> one.fit().model()).distinct().count();
    Map<String, String> legend = new LinkedHashMap<>();
    for (LabelledFit one : fits) {
      legend.put(byModel ? one.fit().model().toString() : one.label(), FitWords.title(one.fit()));
    }
    return legend;
  }

  /** The same model's details under each of many weights would bury the tables. */
  private void details(Page page) {
    if (!comparesWeights()) {
      fits.forEach(fit -> fit.document().details(page, ": " + fit.label()));
      return;
    }
    if (fits.stream().anyMatch(fit -> !fit.document().tests().isEmpty())) {
      page.heading("Tests");
      page.table(ResultFormatting.testsByFit(fits));
    }
    for (LabelledFit fit : fits) {
      fit.document().sections().forEach(section -> section.describeRest(page, ": " + fit.label()));
    }
  }

  @Override
  public void json(Json json) {
    json.objects("fits", fits, fit -> fit.document().json(name(json, fit.label(), fit.weights())));
    json.objects(
        "failures",
        failures.entrySet(),
        entry -> {
          ComparisonEntry.Failed failed = entry.getValue();
          name(json, entry.getKey(), failed.weights()).text("model", failed.model().toString());
          json.text("message", reason(failed));
        });
    for (Ranking.Criterion criterion : Ranking.Criterion.values()) {
      json.texts("lowest_" + key(criterion), ranking.lowest(criterion));
    }
    json.texts("warnings", warnings()).texts("notes", ranking.verdict());
  }

  private static Json name(Json json, String label, String weights) {
    return json.text("label", label).text("weights", weights.isEmpty() ? null : weights);
  }

  @Override
  public void csv(Csv csv) {
    if (fits.stream().anyMatch(fit -> fit.document().unitTable().isPresent())) {
      throw new InputException(
          "CSV holds the results by unit of one model. Ask for one, or for JSON.");
    }
    TidyRows.header(csv, comparesWeights() ? new String[] {"weights"} : new String[0]);
    for (LabelledFit fit : fits) {
      TidyRows rows =
          rows(csv, fit.label(), new ComparisonEntry.Fitted(fit.weights(), fit.document()));
      fit.document().rows(rows);
      ranking
          .criteria()
          .forEach(c -> rows.statistic("", "delta_" + key(c), ranking.excess(fit, c)));
    }
    failures.forEach((label, failed) -> rows(csv, label, failed).remark("failure", reason(failed)));
  }

  /** With a column for the weights, that of the model holds only the model and any number. */
  private TidyRows rows(Csv csv, String label, ComparisonEntry entry) {
    if (!comparesWeights()) {
      return new TidyRows(csv, label);
    }
    boolean plain = label.equals(name(entry, true)) || label.equals(name(entry, false));
    String number = plain ? "" : label.substring(0, label.indexOf(' ') + 1);
    return new TidyRows(csv, number + entry.model(), List.of(entry.weights()));
  }

  private static String key(Ranking.Criterion criterion) {
    return criterion.name().toLowerCase(Locale.ROOT);
  }

  private static String reason(ComparisonEntry.Failed failed) {
    return failed.reason().replace('\n', ' ');
  }
}
