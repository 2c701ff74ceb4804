package org.spatialsur.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.spatialsur.InputException;
import org.spatialsur.internal.design.Hypotheses;
import org.spatialsur.internal.design.LinearHypothesis;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.OptionKey;
import org.spatialsur.internal.stats.Span;
import org.spatialsur.internal.stats.Vectors;

/** Linear statements about a system's named parameters, checked to be independent. */
public final class Restrictions {
  private static final double DEPENDENT = 1e-10;

  private final List<LinearHypothesis> hypotheses;
  private final int[] parameters;
  private final Span span = new Span();

  /** Each parameter's natural size, so that columns in any units weigh alike in a statement. */
  private final double[] sizes;

  /** How earlier statements decide a later one. */
  private record Dependence(boolean agrees, Set<String> causes) {
    @Override
    public String toString() {
      return (agrees ? "is redundant: it follows from " : "contradicts ")
          + (causes.isEmpty() ? "itself" : String.join(" and ", causes));
    }
  }

  /**
   * Reads the statements.
   *
   * @param parameters the indices in θ of the parameters that they may name
   */
  public Restrictions(
      OptionKey option, List<String> statements, ParameterLayout layout, int[] parameters) {
    this(parse(option, statements, layout, parameters), layout, parameters);
    requireIndependent(option, span, new ArrayList<>());
  }

  /** Leaves the span empty. */
  private Restrictions(
      List<LinearHypothesis> hypotheses, ParameterLayout layout, int[] parameters) {
    this.hypotheses = hypotheses;
    this.parameters = parameters;
    sizes =
        hypotheses.isEmpty()
            ? new double[0]
            : Arrays.stream(parameters)
                .mapToDouble(a -> Vectors.norm(layout.gradientOfOriginal(a)))
                .map(size -> Math.scalb(1.0, Math.getExponent(size))) // Scales without rounding.
                .toArray();
  }

  private static List<LinearHypothesis> parse(
      OptionKey option, List<String> statements, ParameterLayout layout, int[] parameters) {
    return statements.isEmpty()
        ? List.of()
        : Hypotheses.parse(
            option,
            statements,
            Arrays.stream(parameters)
                .mapToObj(a -> layout.bases().get(layout.equation(a)).name())
                .toList(),
            Arrays.stream(parameters).mapToObj(layout::term).toList());
  }

  /** Keeps the hypotheses that do not follow from earlier ones; nothing if they contradict. */
  static Optional<Restrictions> withoutRedundant(
      List<LinearHypothesis> hypotheses, ParameterLayout layout, int[] parameters) {
    Restrictions all = new Restrictions(hypotheses, layout, parameters);
    List<LinearHypothesis> kept = new ArrayList<>();
    for (LinearHypothesis hypothesis : hypotheses) {
      Optional<Dependence> dependence = all.add(hypothesis, all.span, kept);
      if (dependence.isPresent() && !dependence.get().agrees()) {
        return Optional.empty();
      }
    }
    Restrictions independent = new Restrictions(List.copyOf(kept), layout, parameters);
    independent.requireIndependent(Option.RESTRICT, independent.span, new ArrayList<>());
    return Optional.of(independent);
  }

  /** Throws if a further statement follows from these or contradicts them. */
  public void requireIndependentOf(OptionKey option, Restrictions further) {
    Span both = new Span();
    List<LinearHypothesis> earlier = new ArrayList<>();
    requireIndependent(option, both, earlier);
    further.requireIndependent(option, both, earlier);
  }

  private void requireIndependent(OptionKey option, Span span, List<LinearHypothesis> earlier) {
    for (LinearHypothesis hypothesis : hypotheses) {
      Optional<Dependence> dependence = add(hypothesis, span, earlier);
      if (dependence.isPresent()) {
        throw new InputException(
            option + " '" + hypothesis.text() + "' " + dependence.get() + ".\nRemove one of them.");
      }
    }
  }

  /** Adds a hypothesis to the earlier ones and their span, unless they already decide it. */
  private Optional<Dependence> add(
      LinearHypothesis hypothesis, Span span, List<LinearHypothesis> earlier) {
    double[] weights = Vectors.product(hypothesis.weights(), sizes);
    if (span.add(weights, DEPENDENT * Vectors.norm(weights))) {
      earlier.add(hypothesis);
      return Optional.empty();
    }
    double[] coefficients = span.split(weights).coefficients();
    double implied = 0;
    double size = Math.abs(hypothesis.constant());
    Set<String> causes = new LinkedHashSet<>();
    for (int j = 0; j < coefficients.length; j++) {
      double length = Vectors.norm(Vectors.product(earlier.get(j).weights(), sizes));
      if (Math.abs(coefficients[j]) * length > DEPENDENT * Vectors.norm(weights)) {
        implied += coefficients[j] * earlier.get(j).constant();
        size += Math.abs(coefficients[j] * earlier.get(j).constant());
        causes.add("'" + earlier.get(j).text() + "'");
      }
    }
    return Optional.of(
        new Dependence(Math.abs(implied - hypothesis.constant()) <= DEPENDENT * size, causes));
  }

  /** Tells whether a statement names one of the chosen parameters, by their indices in θ. */
  public boolean name(IntPredicate chosen) {
    return IntStream.range(0, parameters.length)
        .filter(i -> chosen.test(parameters[i]))
        .anyMatch(i -> hypotheses.stream().anyMatch(one -> one.weights()[i] != 0));
  }

  /** Returns the statements, with weights on the parameters that were given. */
  public List<LinearHypothesis> hypotheses() {
    return hypotheses;
  }

  /** Returns the statements as the user wrote them. */
  public String text() {
    return hypotheses.stream()
        .map(LinearHypothesis::text)
        .distinct()
        .collect(Collectors.joining(", and "));
  }

  /** Returns the value at which the statements hold the i-th of the parameters, if they do. */
  public OptionalDouble fixedValue(int i) {
    Span.Split split = span.split(Vectors.unit(parameters.length, i));
    return split.distance() > 1e-13
        ? OptionalDouble.empty()
        : OptionalDouble.of(
            sizes[i]
                * Vectors.dot(
                    split.coefficients(),
                    hypotheses.stream().mapToDouble(LinearHypothesis::constant).toArray()));
  }

  /** Returns a statement's weights on the working parameters. */
  public double[] row(LinearHypothesis hypothesis, ParameterLayout layout) {
    double[] row = new double[layout.size()];
    for (int i = 0; i < parameters.length; i++) {
      if (hypothesis.weights()[i] != 0) {
        Vectors.add(row, hypothesis.weights()[i], layout.gradientOfOriginal(parameters[i]));
      }
    }
    return row;
  }

  /** Returns a statement's left side less its right side at θ. */
  public double gap(LinearHypothesis hypothesis, ParameterLayout layout, double[] theta) {
    double gap = -hypothesis.constant();
    for (int i = 0; i < parameters.length; i++) {
      if (hypothesis.weights()[i] != 0) {
        gap += hypothesis.weights()[i] * layout.original(parameters[i], theta);
      }
    }
    return gap;
  }

  /** Returns the space in which the statements hold and the given parameters are otherwise free. */
  public ParameterSpace space(ParameterLayout layout, int[] free) {
    double[] origin = new double[layout.size()];
    return new ParameterSpace(
        free,
        hypotheses.stream().map(hypothesis -> row(hypothesis, layout)).toList(),
        hypotheses.stream().mapToDouble(hypothesis -> -gap(hypothesis, layout, origin)).toArray());
  }
}
