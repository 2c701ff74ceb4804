package org.spatialsur.internal.design;

import java.util.Optional;
import org.spatialsur.internal.message.Option;

/** Gives our spelling of what users bring from Stata, Python and R's packages. */
final class OtherDialects {
  private OtherDialects() {}

  static String ofBar() {
    return "Outside a function, a bar only separates equations. For an effect of each group, as in lme4's (1 | g) or fixest's y ~ x | g, use %s. For \"or\", write I(a > 0 | b > 0)"
        .formatted(Option.ABSORB.with("g"));
  }

  static Optional<String> ofFunction(String name) {
    return Optional.ofNullable(
        switch (name) {
          case "lag", "l" -> "Write L(x) for a time lag, and W(x) for a spatial lag";
          case "diff", "d" -> "Write D(x) for a difference over time";
          case "w", "lag.listw", "slag" -> "Write W(x) for a spatial lag";
          case "cbind" -> "Separate outcomes with |, as in y1 | y2 ~ x";
          case "i", "ordered", "as.ordered", "as.character" ->
              "Write factor(g) for dummies, and x:factor(g) for a slope in each group";
          case "Treatment", "fct_relevel" ->
              "Write relevel(factor(g), ref = \"b\") for another base";
          case "interaction" -> "Write a:b";
          case "offset" -> "Subtract an offset on the left, as in I(y - z) ~ x";
          case "s", "ns", "bs", "cr" -> "For a curve write poly(x, 3)";
          case "center", "standardize", "std" -> "Write scale(x), or scale(x, scale = FALSE)";
          case "cond" -> "Write ifelse(test, yes, no)";
          case "inlist" -> "Write I(g %in% c(\"a\", \"b\"))";
          case "inrange", "between" -> "Write I(a <= x & x <= b)";
          case "pow", "np.power", "np.square" -> "Write I(x^2)";
          case "Q" -> "Put the name in backticks: `odd name`";
          default -> null;
        });
  }

  /** Takes the rest of a formula, from a character that is out of place. */
  static Optional<String> ofSymbol(String rest) {
    if (rest.startsWith("#")) {
      return Optional.of(
          "For Stata's c.a#c.b write a:b, for c.a##i.g write a*factor(g), and for c.x#c.x write I(x^2)");
    }
    if (rest.startsWith("$") || rest.startsWith("[")) {
      return Optional.of(
          "Name a column or a term by itself, without $ or [ ], and put a name that has signs in backticks");
    }
    return rest.matches("(?s)(and|or|in) .*")
        ? Optional.of("Write & for and, | for or, and %in% c(...) for in, all inside I(...)")
        : Optional.empty();
  }

  /** Takes a name that is not a column's. */
  static Optional<String> ofColumn(String name) {
    int dot = name.indexOf('.');
    String prefix = dot < 0 ? "" : name.substring(0, dot);
    String rest = name.substring(dot + 1);
    String ours = "";
    if (prefix.equals("i")) {
      ours = "factor(" + rest + ")";
    } else if (prefix.matches("i?b\\d+")) {
      ours = "relevel(factor(%s), ref = \"%s\")".formatted(rest, prefix.replaceAll("\\D", ""));
    } else if (prefix.equals("c")) {
      ours = rest;
    } else if (prefix.matches("[Ll]\\d*")) {
      ours = "L(" + rest + (prefix.length() > 1 ? ", " + prefix.substring(1) : "") + ")";
    } else if (prefix.matches("[Dd]")) {
      ours = "D(" + rest + ")";
    }
    if (name.equals("pi") || name.equals("np.pi")) {
      return Optional.of("For the number, write " + Math.PI);
    }
    return ours.isEmpty()
        ? Optional.empty()
        : Optional.of("For Stata's " + name + " write " + ours);
  }
}
