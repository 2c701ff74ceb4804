package org.spatialsur.internal.regimes;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.ejml.data.DMatrixRMaj;
import org.spatialsur.CovarianceType;
import org.spatialsur.Fit;
import org.spatialsur.InputException;
import org.spatialsur.Parameter;
import org.spatialsur.TestResult;
import org.spatialsur.internal.design.Hypotheses;
import org.spatialsur.internal.design.LinearHypothesis;
import org.spatialsur.internal.fitted.IndependentGroups;
import org.spatialsur.internal.hypothesis.ChowTests;
import org.spatialsur.internal.hypothesis.Wald;
import org.spatialsur.internal.message.Names;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.Refusals;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.settings.Settings;
import org.spatialsur.internal.stats.Span;
import org.spatialsur.internal.stats.Symmetric;
import org.spatialsur.internal.stats.Vectors;

/**
 * All regimes' parameters, whose covariance has a block for each regime, and the tests across them.
 */
final class JointEstimates {
  private static final double DEPENDENT = 1e-10;

  private final RegimeResults<Fit> fits;
  private final Settings settings;
  private final List<Parameter> parameters;
  private final List<String> names;
  private final double[] values;
  private final DMatrixRMaj covariance;
  private final List<LinearHypothesis> imposed;

  JointEstimates(RegimeResults<Fit> fits, Settings settings) {
    this.fits = fits;
    this.settings = settings;
    parameters =
        fits.joined((regime, fit) -> fit.parameters()).stream()
            .sorted(
                Comparator.comparingInt(
                    one -> List.of(Parameter.LAG, Parameter.ERROR).indexOf(one.term())))
            .toList();
    names = parameters.stream().map(Parameter::name).toList();
    values = parameters.stream().mapToDouble(Parameter::estimate).toArray();
    covariance = Symmetric.of(values.length, (a, b) -> settings.standardErrors() ? 0 : Double.NaN);
    fits.all().forEach(this::enter);
    imposed = parse(Option.RESTRICT, settings.restrictions());
  }

  private void enter(Fit fit) {
    int[] places = fit.parameters().stream().mapToInt(one -> position(one.name())).toArray();
    double[][] block = fit.covarianceMatrix();
    for (int a = 0; a < places.length; a++) {
      for (int b = 0; b < places.length; b++) {
        covariance.set(places[a], places[b], block[a][b]);
      }
    }
  }

  List<Parameter> parameters() {
    return parameters;
  }

  DMatrixRMaj covariance() {
    return covariance;
  }

  int position(String name) {
    if (!names.contains(name)) {
      throw new InputException(
          "The fit has no parameter " + name + "." + Names.suggestion(name, names));
    }
    return names.indexOf(name);
  }

  List<TestResult> chow(Remarks remarks) {
    List<String> equations = fits.joined((regime, fit) -> fit.equations());
    Map<Integer, Map<String, List<Integer>>> places = new TreeMap<>();
    for (int a = 0; a < values.length; a++) {
      places
          .computeIfAbsent(
              equations.indexOf(parameters.get(a).equation()) % fits.equations(),
              g -> new LinkedHashMap<>())
          .computeIfAbsent(parameters.get(a).term(), term -> new ArrayList<>())
          .add(a);
    }
    List<ChowTests.RegimeTerm> terms = new ArrayList<>();
    places.forEach(
        (g, byTerm) ->
            byTerm.forEach(
                (term, members) ->
                    terms.add(
                        new ChowTests.RegimeTerm(
                            fits.designs().whole().equations().get(g).name(),
                            term,
                            members,
                            false))));
    return settings.standardErrors()
        ? new ChowTests(values, covariance, imposed, groups()).run(terms, remarks)
        : List.of();
  }

  TestResult wald(List<String> statements) {
    Refusals.refuseIf(
        statements.isEmpty(), "A Wald test needs a hypothesis.", "Give one such as 'A = B'.");
    Refusals.refuseIf(
        !settings.standardErrors(),
        Option.WALD + " needs the standard errors.",
        "Remove " + Option.NO_STANDARD_ERRORS + ".");
    List<LinearHypothesis> tested = parse(Option.WALD, statements);
    requireIndependent(tested);
    DMatrixRMaj rows =
        new DMatrixRMaj(tested.stream().map(LinearHypothesis::weights).toArray(double[][]::new));
    double[] gaps =
        tested.stream()
            .mapToDouble(one -> Vectors.dot(one.weights(), values) - one.constant())
            .toArray();
    String text =
        tested.stream()
            .map(LinearHypothesis::text)
            .distinct()
            .collect(Collectors.joining(", and "));
    return Wald.ofGaps(text, gaps, rows, covariance, groups());
  }

  private void requireIndependent(List<LinearHypothesis> tested) {
    Span span = new Span();
    imposed.forEach(one -> span.add(one.weights(), 0));
    for (LinearHypothesis one : tested) {
      Refusals.refuseIf(
          !span.add(one.weights(), DEPENDENT * Vectors.norm(one.weights())),
          "%s '%s' follows from, or contradicts, the restrictions or the statements before it."
              .formatted(Option.WALD, one.text()),
          "Remove one of them.");
    }
  }

  private IndependentGroups groups() {
    return fits.first().covarianceType() == CovarianceType.CLASSICAL
        ? IndependentGroups.NONE
        : IndependentGroups.of(fits.designs().whole());
  }

  private List<LinearHypothesis> parse(Option option, List<String> statements) {
    return Hypotheses.parse(
        option,
        statements,
        parameters.stream().map(Parameter::equation).toList(),
        parameters.stream().map(Parameter::term).toList());
  }
}
