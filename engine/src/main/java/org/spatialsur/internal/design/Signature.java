package org.spatialsur.internal.design;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.spatialsur.InputException;

/**
 * A function of formulas, and its arguments in R's order.
 *
 * @param required how many of the first arguments must be given
 */
record Signature(String name, int required, List<String> parameters) {
  private static final String ANY_NUMBER = "...";

  private static final List<Signature> SEVERAL_ARGUMENTS =
      List.of(
          new Signature("log", 1, List.of("x", "base")),
          new Signature("round", 1, List.of("x", "digits")),
          new Signature("pmin", 2, List.of(ANY_NUMBER)),
          new Signature("pmax", 2, List.of(ANY_NUMBER)),
          new Signature("ifelse", 3, List.of("test", "yes", "no")),
          new Signature("c", 1, List.of(ANY_NUMBER)),
          new Signature("scale", 1, List.of("x", "center", "scale")),
          new Signature("poly", 1, List.of("x", "degree", "raw")),
          new Signature("factor", 1, List.of("x", "levels", "labels")),
          new Signature("relevel", 2, List.of("x", "ref")),
          new Signature("cut", 2, List.of("x", "breaks", "labels", "include.lowest", "right")));

  private static final List<String> ONE_ARGUMENT =
      List.of(
          "I",
          "W",
          "L",
          "D",
          "log2",
          "log10",
          "log1p",
          "exp",
          "expm1",
          "sqrt",
          "abs",
          "sign",
          "floor",
          "ceiling",
          "sin",
          "cos",
          "tan",
          "tanh",
          "asinh",
          "qlogis",
          "as.numeric",
          "as.integer",
          "is.na");

  private static final Map<String, String> ALIASES =
      Map.of(
          "ln", "log",
          "as.factor", "factor",
          "C", "factor",
          "as.double", "as.numeric",
          "if_else", "ifelse",
          "np.where", "ifelse",
          "np.minimum", "pmin",
          "np.maximum", "pmax",
          "np.arcsinh", "asinh",
          "np.ceil", "ceiling");

  /** An argument as it was written; the label is empty if it has none. */
  record Argument(String label, Expression value) {
    String text() {
      return label.isEmpty() ? value.text() : label + " = " + value.text();
    }
  }

  /** Finds a function by its name in R, or in Python. */
  static Optional<Signature> of(String written) {
    String name =
        ALIASES.getOrDefault(written, written.startsWith("np.") ? written.substring(3) : written);
    if (ONE_ARGUMENT.contains(name)) {
      return Optional.of(new Signature(name, 1, List.of("x")));
    }
    if (Expression.SUMMARIES.contains(name)) {
      return Optional.of(new Signature(name, 1, List.of("x", "na.rm")));
    }
    return SEVERAL_ARGUMENTS.stream().filter(one -> one.name.equals(name)).findFirst();
  }

  /** Says that there is no such function, and what there is. */
  static String unknown(String written) {
    List<String> names = new ArrayList<>(ONE_ARGUMENT);
    names.addAll(Expression.SUMMARIES);
    names.addAll(List.of("ln", "as.factor"));
    SEVERAL_ARGUMENTS.forEach(one -> names.add(one.name));
    names.sort(String.CASE_INSENSITIVE_ORDER);
    return "there is no function %s. %sThe functions are %s"
        .formatted(
            written,
            OtherDialects.ofFunction(written).map(hint -> hint + ". ").orElse(""),
            String.join(", ", names));
  }

  /** The first argument of most is x, but I(x = 1) is a slip for I(x == 1). */
  boolean takes(String label) {
    return parameters.contains(label) && !label.equals("x") && !label.equals(ANY_NUMBER);
  }

  String noArgument(String written, String label) {
    return "%s has no argument %s. Write %s, and compare with =="
        .formatted(written, label, usage());
  }

  /** Returns the call, with an operand for each parameter. Those with labels are placed first. */
  Expression call(
      String written, List<Argument> arguments, Function<String, InputException> error) {
    int size =
        parameters.contains(ANY_NUMBER) ? Math.max(required, arguments.size()) : parameters.size();
    List<Expression> operands = new ArrayList<>(Collections.nCopies(size, Expression.OMITTED));
    for (Argument argument : labelledFirst(arguments)) {
      int place =
          argument.label.isEmpty()
              ? operands.indexOf(Expression.OMITTED)
              : parameters.indexOf(argument.label);
      if (place < 0 || operands.set(place, argument.value).isGiven()) {
        throw error.apply(written + " has too many arguments. " + remedy());
      }
    }
    if (operands.subList(0, required).contains(Expression.OMITTED)) {
      throw error.apply(written + " lacks an argument. Write " + usage());
    }
    String list = arguments.stream().map(Argument::text).collect(Collectors.joining(", "));
    return Constants.inPlace(Expression.call(name, operands, written + "(" + list + ")"));
  }

  private static List<Argument> labelledFirst(List<Argument> arguments) {
    return Stream.concat(
            arguments.stream().filter(one -> !one.label.isEmpty()),
            arguments.stream().filter(one -> one.label.isEmpty()))
        .toList();
  }

  private String remedy() {
    return name.equals("D")
        ? "D takes one argument. Write D(D(x)) for a second difference, or I(x - L(x, 2))"
        : "Write " + usage();
  }

  private String usage() {
    return name + "(" + String.join(", ", parameters).replace(ANY_NUMBER, "a, b, ...") + ")";
  }
}
