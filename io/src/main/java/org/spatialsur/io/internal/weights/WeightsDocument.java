package org.spatialsur.io.internal.weights;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.spatialsur.Weights;
import org.spatialsur.WeightsSummary;
import org.spatialsur.internal.exchange.WeightsView;
import org.spatialsur.internal.message.Names;
import org.spatialsur.internal.message.Option;
import org.spatialsur.io.internal.report.Cell;
import org.spatialsur.io.internal.report.Csv;
import org.spatialsur.io.internal.report.Document;
import org.spatialsur.io.internal.report.Grid;
import org.spatialsur.io.internal.report.Json;
import org.spatialsur.io.internal.report.Numerals;
import org.spatialsur.io.internal.report.Page;

/** The report on a weights matrix. */
public record WeightsDocument(Weights weights, WeightsSummary summary) implements Document {
  private static final int MOST_ROWS = 20;

  @Override
  public String title() {
    return "Spatial weights from " + weights.source();
  }

  @Override
  public List<String> warnings() {
    return weights.warnings();
  }

  @Override
  public void describe(Page page) {
    page.facts(facts());
    page.heading("Neighbours");
    page.table(neighbourCounts());
    if (!weights.notes().isEmpty()) {
      page.heading("Notes");
      weights.notes().forEach(page::paragraph);
    }
  }

  @Override
  public void json(Json json) {
    json.text("source", weights.source());
    json.count("units", summary.units()).count("links", summary.links());
    json.count("islands", summary.islands().size()).texts("island_ids", summary.islands());
    json.count("components", summary.components());
    json.count("largest_component", summary.largestComponent());
    json.flag("symmetric", summary.symmetric()).count("one_way_links", summary.oneWayLinks());
    json.count("min_neighbours", fewest()).number("mean_neighbours", mean());
    json.count("max_neighbours", most());
    json.objects(
        "neighbour_counts",
        summary.neighbourCounts().entrySet(),
        count -> json.count("neighbours", count.getKey()).count("units", count.getValue()));
    json.number("min_weight", summary.smallestWeight());
    json.number("max_weight", summary.largestWeight());
    json.text("normalize", summary.normalization().toString());
    json.object(
        "parameter_range",
        () -> json.number("lower", summary.lowerBound()).number("upper", summary.upperBound()));
    json.text("id_column", weights.idColumn().isEmpty() ? null : weights.idColumn());
    json.texts("notes", weights.notes()).texts("warnings", warnings());
  }

  @Override
  public void csv(Csv csv) {
    csv.header("quantity", "value");
    csv.text("units").count(summary.units()).endRow();
    csv.text("links").count(summary.links()).endRow();
    csv.text("islands").count(summary.islands().size()).endRow();
    csv.text("components").count(summary.components()).endRow();
    csv.text("largest_component").count(summary.largestComponent()).endRow();
    csv.text("symmetric").count(summary.symmetric() ? 1 : 0).endRow();
    csv.text("one_way_links").count(summary.oneWayLinks()).endRow();
    csv.text("min_weight").number(summary.smallestWeight()).endRow();
    csv.text("max_weight").number(summary.largestWeight()).endRow();
    csv.text("parameter_lower").number(summary.lowerBound()).endRow();
    csv.text("parameter_upper").number(summary.upperBound()).endRow();
    summary
        .neighbourCounts()
        .forEach(
            (count, units) ->
                csv.text("units_with_" + count + "_neighbours").count(units).endRow());
  }

  private Map<String, String> facts() {
    Map<String, String> facts = new LinkedHashMap<>();
    List<String> islands = summary.islands();
    facts.put("Units", Numerals.count(summary.units()));
    facts.put("Ids", ids());
    facts.put("Links", Numerals.count(summary.links()));
    facts.put(
        "Islands",
        Numerals.count(islands.size())
            + (islands.isEmpty() ? "" : " (" + Names.list(islands) + ")"));
    String largest = ", the largest of " + Numerals.count(summary.largestComponent(), "unit");
    facts.put(
        "Components",
        Numerals.count(summary.components()) + (summary.components() > 1 ? largest : ""));
    facts.put("Symmetric", symmetry());
    facts.put("Neighbours", span(fewest(), most()) + ", mean " + Numerals.fixed(mean(), 2));
    if (summary.links() > 0) {
      facts.put("Weights as given", span(summary.smallestWeight(), summary.largestWeight()));
      facts.put(
          "Parameter range",
          span(summary.lowerBound(), summary.upperBound())
              + ", with "
              + Option.NORMALIZE.with(summary.normalization()));
    }
    return facts;
  }

  private String ids() {
    if (!weights.idColumn().isEmpty()) {
      return "column " + weights.idColumn();
    }
    return WeightsView.of(weights).isLabelled()
        ? "in the file, with no column named"
        : "none; row order";
  }

  private String symmetry() {
    if (summary.symmetric()) {
      return "yes";
    }
    return summary.oneWayLinks() > 0
        ? "no, " + Numerals.count(summary.oneWayLinks(), "one-way link")
        : "the links are, but not their weights";
  }

  /** Groups the counts into bands of equal width if there are many different ones. */
  private Grid neighbourCounts() {
    int width = summary.neighbourCounts().size() <= MOST_ROWS ? 1 : most() / MOST_ROWS + 1;
    Map<Integer, Integer> bands = new TreeMap<>();
    summary
        .neighbourCounts()
        .forEach((count, units) -> bands.merge(count / width * width, units, Integer::sum));
    Grid grid = new Grid("Neighbours", "Units");
    bands.forEach(
        (first, units) ->
            grid.row(Cell.numeral(span(first, first + width - 1)), Cell.count(units)));
    return grid;
  }

  private static String span(double low, double high) {
    return Numerals.brief(low, 6) + (low == high ? "" : " to " + Numerals.brief(high, 6));
  }

  private int fewest() {
    return Collections.min(summary.neighbourCounts().keySet());
  }

  private int most() {
    return Collections.max(summary.neighbourCounts().keySet());
  }

  private double mean() {
    return (double) summary.links() / summary.units();
  }
}
