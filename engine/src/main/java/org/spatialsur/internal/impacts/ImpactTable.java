package org.spatialsur.internal.impacts;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.spatialsur.Estimate;
import org.spatialsur.Impact;
import org.spatialsur.internal.fitted.FittedModel;
import org.spatialsur.internal.impacts.dynamic.ImpactsOverTime;
import org.spatialsur.internal.model.EquationBasis;

/** Gathers the draws of some terms, and makes of them the impacts by equation and their sums. */
final class ImpactTable {
  private final List<String> equations;
  private final Map<ImpactsOverTime.Pair, List<Integer>> byPair;
  private final Map<String, List<Integer>> byVariable = new LinkedHashMap<>();
  private final ImpactSummary summary;

  /** Takes the terms that add up to each pair's impact. */
  ImpactTable(FittedModel fitted, Map<ImpactsOverTime.Pair, List<Integer>> byPair) {
    equations = fitted.layout().bases().stream().map(EquationBasis::name).toList();
    this.byPair = byPair;
    if (equations.size() > 1) {
      byPair.forEach(
          (pair, terms) ->
              byVariable.computeIfAbsent(pair.variable(), key -> new ArrayList<>()).addAll(terms));
    }
    summary =
        new ImpactSummary(
            byPair.values().stream().mapToInt(List::size).sum(),
            Stream.concat(byPair.values().stream(), byVariable.values().stream()).toList(),
            fitted.problem().settings());
  }

  /** Adds a batch, laid out as {@link ImpactSummary} says. */
  void add(double[] impacts, int count) {
    summary.add(impacts, count);
  }

  int kept() {
    return summary.kept();
  }

  /** Returns the impacts; {@code estimates} are the terms' point impacts, as a batch of one. */
  ImpactResults.Lines lines(double[] estimates) {
    List<Impact> all = new ArrayList<>();
    byPair.forEach(
        (pair, terms) ->
            all.add(
                summary.impact(terms, equations.get(pair.equation()), pair.variable(), estimates)));
    List<Impact> sums = new ArrayList<>();
    byVariable.forEach((name, terms) -> sums.add(summary.impact(terms, "(sum)", name, estimates)));
    return new ImpactResults.Lines(all, sums, sums.stream().map(this::average).toList(), kept());
  }

  private Impact average(Impact sum) {
    return new Impact(
        "(average)",
        sum.variable(),
        divided(sum.direct()),
        divided(sum.indirect()),
        divided(sum.total()));
  }

  private Estimate divided(Estimate sum) {
    int by = equations.size();
    return new Estimate(
        sum.estimate() / by, sum.standardError() / by, sum.lower() / by, sum.upper() / by);
  }
}
