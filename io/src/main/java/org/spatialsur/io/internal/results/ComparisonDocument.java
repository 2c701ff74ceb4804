package org.spatialsur.io.internal.results;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.spatialsur.InputException;
import org.spatialsur.io.internal.report.Csv;
import org.spatialsur.io.internal.report.Document;
import org.spatialsur.io.internal.report.Json;
import org.spatialsur.io.internal.report.Page;

/**
 * Several fits side by side.
 *
 * @param documents their own reports
 */
public record ComparisonDocument(List<FitDocument> documents) implements Document {
  /** Refuses an empty list. */
  public ComparisonDocument {
    if (documents.isEmpty()) {
      throw new InputException("there are no fits to set side by side. Give at least one.");
    }
  }

  @Override
  public String title() {
    return "Models side by side: " + String.join(", ", labels());
  }

  @Override
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    forEach((label, fit) -> fit.warnings().forEach(text -> warnings.add(label + ": " + text)));
    return warnings;
  }

  @Override
  public void describe(Page page) {
    Map<String, String> legend = new LinkedHashMap<>();
    forEach((label, document) -> legend.put(label, FitWords.title(document.fit())));
    documents.stream().map(fit -> fit.provenance().sample()).distinct().forEach(page::paragraph);
    page.facts(legend);
    page.heading("Estimates");
    EstimateTables.sideBySide(page, documents.stream().map(FitDocument::fit).toList(), labels());
    forEach((label, document) -> document.details(page, ": " + label));
    new ProvenanceSection(
            documents.stream().flatMap(fit -> fit.provenance().runs().stream()).toList())
        .describe(page);
  }

  @Override
  public void json(Json json) {
    json.objects("fits", documents, document -> document.json(json));
  }

  @Override
  public void csv(Csv csv) {
    if (documents.stream().anyMatch(document -> document.unitTable().isPresent())) {
      throw new InputException(
          "CSV holds the results by unit of one model. Ask for one, or for JSON.");
    }
    TidyRows.header(csv);
    forEach((label, document) -> document.rows(new TidyRows(csv, label)));
  }

  /** Returns the models' names, numbered if some are the same. */
  private List<String> labels() {
    List<String> names = documents.stream().map(one -> one.fit().model().toString()).toList();
    return Set.copyOf(names).size() == names.size()
        ? names
        : IntStream.range(0, names.size())
            .mapToObj(i -> "(" + (i + 1) + ") " + names.get(i))
            .toList();
  }

  private void forEach(BiConsumer<String, FitDocument> action) {
    List<String> labels = labels();
    for (int i = 0; i < labels.size(); i++) {
      action.accept(labels.get(i), documents.get(i));
    }
  }
}
