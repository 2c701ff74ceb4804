package org.spatialsur.internal.hypothesis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.spatialsur.TestResult;
import org.spatialsur.internal.design.Factor;
import org.spatialsur.internal.design.RegimePart;
import org.spatialsur.internal.design.Regressor;
import org.spatialsur.internal.estimator.Solution;
import org.spatialsur.internal.fitted.ParameterEstimates;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.model.ParameterLayout;
import org.spatialsur.internal.workspace.Workspace;

/** The {@link ChowTests} of a fit whose coefficients differ by regime. */
public final class Chow implements FitTest {
  /** A coefficient that is one regime's own, and its place among the parameters. */
  private record Own(int place, String equation, boolean lagged, RegimePart part) {
    List<String> key() {
      return List.of(equation, lagged ? "W(" + part.wholeName() + ")" : part.wholeName());
    }
  }

  @Override
  public Stream<TestResult> run(
      Solution solution, ParameterEstimates estimates, Workspace work, Remarks remarks) {
    List<Own> own = ownCoefficients(estimates.layout());
    if (own.isEmpty() || estimates.covariance() == null) {
      return Stream.empty();
    }
    Map<Integer, Factor> regimes = new TreeMap<>();
    own.forEach(one -> regimes.put(estimates.layout().equation(one.place()), one.part().regimes()));
    RegimeVariances.check(solution, estimates, work, regimes, remarks);
    List<ChowTests.RegimeTerm> terms =
        own.stream()
            .collect(Collectors.groupingBy(Own::key, LinkedHashMap::new, Collectors.toList()))
            .values()
            .stream()
            .map(Chow::term)
            .toList();
    return new ChowTests(
            Arrays.stream(estimates.present()).mapToDouble(estimates::value).toArray(),
            estimates.covariance(estimates.present()),
            estimates.restrictions().hypotheses(),
            estimates.groups())
        .run(terms, remarks).stream();
  }

  private static List<Own> ownCoefficients(ParameterLayout layout) {
    List<Own> own = new ArrayList<>();
    for (int a = 0; a < layout.coefficients(); a++) {
      Regressor regressor = layout.predictor(a).regressor();
      RegimePart part = regressor == null ? null : regressor.variable().part();
      if (regressor != null && part != null) {
        own.add(
            new Own(a, layout.bases().get(layout.equation(a)).name(), regressor.lagged(), part));
      }
    }
    return own;
  }

  /** Where a regime's dummy is left out, the others are measured from it. */
  private static ChowTests.RegimeTerm term(List<Own> members) {
    Own first = members.get(0);
    return new ChowTests.RegimeTerm(
        first.equation(),
        first.key().get(1),
        members.stream().map(Own::place).toList(),
        first.part().whole() == null && members.size() < first.part().regimes().levels().size());
  }
}
