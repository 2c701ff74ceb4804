package org.spatialsur.internal.impacts;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spatialsur.internal.compute.ImpactDistribution;
import org.spatialsur.internal.design.TimeShift;
import org.spatialsur.internal.design.Variable;
import org.spatialsur.internal.impacts.dynamic.DynamicSystem;
import org.spatialsur.internal.impacts.dynamic.ImpactsOverTime;
import org.spatialsur.internal.impacts.dynamic.Origin;
import org.spatialsur.internal.message.Refusals;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.model.ParameterLayout;

/**
 * A column of one equation, with the indices in θ of its coefficient and of its spatial lag's. Both
 * are absent for a column such as {@code L(x)}, which a change does not reach in the same period.
 *
 * @param variable what its impacts count towards: x for {@code L(x)} and {@code D(x)}
 * @param own {@link ImpactDistribution#ABSENT} if it enters only lagged
 * @param lagged {@link ImpactDistribution#ABSENT} if its lag does not enter
 * @param wholeVariable the variable over all regimes
 */
record ImpactTerm(
    int equation,
    String variable,
    int own,
    int lagged,
    boolean periodDummy,
    Origin origin,
    String wholeVariable) {
  /** What decides a term's multipliers. */
  record Reach(int equation, Origin origin) {}

  /** Returns those of all columns but the time lags of outcomes. */
  static List<ImpactTerm> all(ParameterLayout layout) {
    Map<String, ImpactTerm> terms = new LinkedHashMap<>();
    for (DynamicSystem.Slot slot : DynamicSystem.slots(layout)) {
      Variable column = slot.regressor().variable();
      if (column.outcomeLag() == null) {
        TimeShift shift = DynamicSystem.shift(column);
        int a = shift.periods() == 0 ? slot.parameter() : ImpactDistribution.ABSENT;
        boolean lagged = slot.regressor().lagged();
        terms.merge(
            slot.equation() + ":" + column.name(),
            new ImpactTerm(
                slot.equation(),
                shift.source(),
                lagged ? ImpactDistribution.ABSENT : a,
                lagged ? a : ImpactDistribution.ABSENT,
                column.periodDummy(),
                Origin.of(column),
                column.whole().source()),
            ImpactTerm::with);
      }
    }
    Refusals.refuseIf(
        terms.isEmpty(),
        DynamicSystem.hasTimeLags(layout)
            ? "The model has no regressors but the time lags of its outcomes, so it has no impacts."
            : "The model has no regressors, so it has no impacts.",
        "Add a regressor to the formula.");
    return List.copyOf(terms.values());
  }

  private ImpactTerm with(ImpactTerm other) {
    return new ImpactTerm(
        equation,
        variable,
        Math.max(own, other.own),
        Math.max(lagged, other.lagged),
        periodDummy,
        origin,
        wholeVariable);
  }

  Reach reach() {
    return new Reach(equation, origin);
  }

  /** Returns the places of the terms that add up to each impact, in the formula's order. */
  static Map<ImpactsOverTime.Pair, List<Integer>> byPair(List<ImpactTerm> terms) {
    return IntStream.range(0, terms.size())
        .boxed()
        .collect(
            Collectors.groupingBy(
                j -> new ImpactsOverTime.Pair(terms.get(j).equation, terms.get(j).variable),
                LinkedHashMap::new,
                Collectors.toList()));
  }

  /** Returns each equation over the whole map, followed by the terms' other reaches. */
  static List<Reach> reaches(List<ImpactTerm> terms, int equations) {
    return Stream.concat(
            IntStream.range(0, equations).mapToObj(g -> new Reach(g, Origin.EVERYWHERE)),
            terms.stream().map(ImpactTerm::reach))
        .distinct()
        .toList();
  }

  static void explainRegimes(List<ImpactTerm> terms, Remarks remarks) {
    terms.stream()
        .filter(term -> term.origin.regimes() != null)
        .findFirst()
        .ifPresent(
            term ->
                remarks.note(
                    "The impacts of %s, and the like, are those of a rise in one unit of that regime, on average over the regime. The indirect impact adds up all other units, in any regime."
                        .formatted(term.variable)));
  }

  static boolean anyLagged(List<ImpactTerm> terms, int equation) {
    return terms.stream()
        .anyMatch(term -> term.equation == equation && term.lagged != ImpactDistribution.ABSENT);
  }

  /** Returns {@code β·ofOwn + θ·ofLagged}. */
  double combine(IntToDoubleFunction parameters, double ofOwn, double ofLagged) {
    return (own == ImpactDistribution.ABSENT ? 0 : parameters.applyAsDouble(own) * ofOwn)
        + (lagged == ImpactDistribution.ABSENT ? 0 : parameters.applyAsDouble(lagged) * ofLagged);
  }
}
