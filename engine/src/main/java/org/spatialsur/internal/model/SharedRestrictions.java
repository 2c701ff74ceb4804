package org.spatialsur.internal.model;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spatialsur.Model;
import org.spatialsur.internal.design.Hypotheses;
import org.spatialsur.internal.design.LinearHypothesis;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.stats.Vectors;

/**
 * Restrictions that hold in all the models of a comparison. They are read against the widest, and a
 * smaller model holds what it lacks at zero, so that nested models stay nested.
 */
public final class SharedRestrictions {
  private record Name(String equation, String term) {}

  private SharedRestrictions() {}

  /**
   * Returns what they say about one model; nothing if they rule it out.
   *
   * @param present the indices in θ of its parameters
   */
  public static Optional<Restrictions> in(
      Problem problem, Specification spec, ParameterLayout layout, int[] present) {
    List<Name> names = widestNames(problem, spec, layout);
    List<LinearHypothesis> all =
        Hypotheses.parse(
            Option.RESTRICT,
            problem.settings().restrictions(),
            names.stream().map(Name::equation).toList(),
            names.stream().map(Name::term).toList());
    return Restrictions.withoutRedundant(
        all.stream()
            .map(
                one ->
                    new LinearHypothesis(
                        one.text(), Vectors.select(one.weights(), present), one.constant()))
            .toList(),
        layout,
        present);
  }

  /** Returns the names of all of θ, followed by those of the lagged regressors that it lacks. */
  private static List<Name> widestNames(
      Problem problem, Specification spec, ParameterLayout layout) {
    Set<Name> names = new LinkedHashSet<>();
    List<Name> own =
        IntStream.range(0, layout.size())
            .mapToObj(a -> new Name(layout.bases().get(layout.equation(a)).name(), layout.term(a)))
            .toList();
    Specification durbin = Specification.of(problem, Model.SLX, spec.effects());
    for (int g = 0; g < layout.equations(); g++) {
      EquationBasis basis = layout.bases().get(g);
      durbin.predictors(problem, g).stream()
          .map(Predictor::name)
          .filter(term -> !basis.leftOut().contains(term))
          .forEach(term -> names.add(new Name(basis.name(), term)));
    }
    own.forEach(names::remove);
    return Stream.concat(own.stream(), names.stream()).toList();
  }
}
