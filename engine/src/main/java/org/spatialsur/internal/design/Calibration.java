package org.spatialsur.internal.design;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.spatialsur.InputException;

/**
 * Takes from the fitted rows what scale, poly and summaries such as mean need, and keeps it in
 * their nodes. Any other rows, and every time lag, then get the same function of their values.
 */
final class Calibration {
  private final ModelFrame frame;
  private final Map<String, List<Double>> taken = new HashMap<>();

  /** Takes all the fitted observations, even if periods or regimes divide them. */
  Calibration(ModelFrame frame) {
    this.frame = frame;
  }

  /** Returns the expression with its constants. */
  Expression of(Expression node) {
    Expression inner = node.mapOperands(this::of);
    return needsRows(node)
        ? inner.withConstants(taken.computeIfAbsent(node.text(), text -> constants(inner)))
        : inner;
  }

  /** Applies such a node to its operand's values. Without constants, only a NaN means anything. */
  static double[] apply(Expression node, double[] values) {
    List<Double> constants = node.constants();
    if (node.isSummary()) {
      double summary = constants.isEmpty() ? 1 : constants.get(0);
      double[] result = new double[values.length];
      boolean skips = Constants.truth(node.second()).orElse(false);
      Arrays.setAll(result, k -> Double.isNaN(values[k]) && !skips ? Double.NaN : summary);
      return result;
    }
    if (isOrthogonal(node)) {
      return OrthogonalPolynomials.at(values, (int) node.value(), constants);
    }
    if (node.calls("poly")) {
      return Arithmetic.map(values, x -> Math.pow(x, node.value()));
    }
    double centre = constants.isEmpty() ? 0 : constants.get(0);
    double scale = constants.isEmpty() ? 1 : constants.get(1);
    return Arithmetic.map(values, x -> (x - centre) / scale);
  }

  static boolean needsRows(Expression node) {
    return node.calls("scale") || node.isSummary() || isOrthogonal(node);
  }

  static int degree(Expression poly) {
    return (int) Constants.number(poly.second()).orElse(1);
  }

  private static boolean isOrthogonal(Expression node) {
    return node.calls("poly") && !Constants.truth(node.third()).orElse(false);
  }

  /** A value that is not finite is passed over here, and is an error where a term reads it. */
  private List<Double> constants(Expression node) {
    double[] all = frame.unchecked(node.first());
    double[] values = Arrays.stream(all).filter(Double::isFinite).toArray();
    if (values.length == 0
        || (node.isSummary() && Arrays.stream(all).anyMatch(Double::isInfinite))) {
      frame.requireFinite(node.first().text(), node.readings(), all);
    }
    return switch (node.symbol()) {
      case "scale" -> scaling(node, values);
      case "poly" -> {
        requireDistinct(node, values, degree(node) + 1);
        yield OrthogonalPolynomials.recurrence(values, degree(node));
      }
      default -> List.of(summary(node.symbol(), values));
    };
  }

  private static List<Double> scaling(Expression node, double[] values) {
    double centre = choice(node.second(), mean(values), 0);
    if (Constants.truth(node.third()).orElse(!node.third().isGiven())) {
      requireDistinct(node, values, 2);
    }
    return List.of(centre, choice(node.third(), spread(values, centre), 1));
  }

  /** An argument of scale is TRUE, FALSE or the number itself. */
  private static double choice(Expression argument, double ifTrue, double ifFalse) {
    return Constants.truth(argument)
        .map(truth -> truth ? ifTrue : ifFalse)
        .orElseGet(() -> Constants.number(argument).orElse(ifTrue));
  }

  private static void requireDistinct(Expression node, double[] values, int needed) {
    long count = Arrays.stream(values).map(x -> x + 0.0).distinct().limit(needed).count();
    if (count < needed) {
      throw new InputException(
          "%s needs %s different values of %s, but the rows that are fitted have %s. %s"
              .formatted(
                  node.text(),
                  needed,
                  node.first().text(),
                  count,
                  count == 1 ? "Remove the term." : "Lower the degree."));
    }
  }

  private static double summary(String name, double[] values) {
    if (name.equals("mean") || name.equals("sd")) {
      return name.equals("mean") ? mean(values) : spread(values, mean(values));
    }
    double[] sorted = Arrays.stream(values).sorted().toArray();
    int last = sorted.length - 1;
    return switch (name) {
      case "min" -> sorted[0];
      case "max" -> sorted[last];
      default -> (sorted[last / 2] + sorted[(last + 1) / 2]) / 2;
    };
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).average().orElseThrow();
  }

  /** The root mean square around a centre, with n − 1 as the divisor. */
  private static double spread(double[] values, double centre) {
    double squares = Arrays.stream(values).map(x -> (x - centre) * (x - centre)).sum();
    return Math.sqrt(squares / (values.length - 1));
  }
}
