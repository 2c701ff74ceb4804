package org.spatialsur.validation.oracle;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spatialsur.Effects;
import org.spatialsur.Model;

/** Adds absorbed factors, absent cells and time lags to a scenario. */
final class PanelScenario {
  /** The time lags in the first two equations. */
  enum Lags {
    NONE(List.of(), List.of()),
    OWN(List.of("L(y1)"), List.of("L(y2)")),
    CROSS(List.of("L(y1)", "L(y2)"), List.of("L(y1)")),
    NEIGHBOURS(List.of("L(y1)", "W(L(y1))"), List.of("L(y2)", "W(L(y1))")),
    SECOND(List.of("L(y1)", "L(y1, 2)"), List.of("L(y1, 2)")),
    REGRESSORS(List.of("L(x1)"), List.of("D(x1)"));

    private final String[][] terms;

    Lags(List<String> first, List<String> second) {
      terms = new String[][] {first.toArray(String[]::new), second.toArray(String[]::new), {}};
    }
  }

  final Scenario base;
  List<String> absorbed = List.of();
  double absentShare;
  Lags lags = Lags.NONE;

  PanelScenario(Scenario base) {
    this.base = base;
  }

  /** Starts from two equations on 14 units and 4 periods, with an asymmetric W and an island. */
  static PanelScenario of(Model model, Effects effects) {
    return new PanelScenario(
        new Scenario(model).size(14, 4, 2).effects(effects).map(TestMap.Kind.DIRECTED));
  }

  PanelScenario with(Consumer<Scenario> change) {
    change.accept(base);
    return this;
  }

  /** Absorbs {@code id}, {@code t} or the factors of {@link Panel}. */
  PanelScenario absorbing(String... factors) {
    absorbed = List.of(factors);
    return this;
  }

  PanelScenario gaps(double share) {
    absentShare = share;
    return this;
  }

  /** Also adds the periods that the lags use up. */
  PanelScenario lags(Lags value) {
    lags = value;
    base.periods += value == Lags.NONE ? 0 : value == Lags.SECOND ? 2 : 1;
    return this;
  }

  /** Returns the columns whose values have a fixed effect. */
  List<String> factors() {
    Stream<String> ofEffects =
        switch (base.effects) {
          case FIXED -> Stream.of("id");
          case PERIOD -> Stream.of("t");
          case TWO_WAY -> Stream.of("id", "t");
          default -> Stream.of();
        };
    return Stream.concat(ofEffects, absorbed.stream()).toList();
  }

  boolean isDynamic() {
    return lags != Lags.NONE && lags != Lags.REGRESSORS;
  }

  /** Returns an equation's terms, but for the intercept. */
  List<String> terms(int g) {
    List<String> terms = new ArrayList<>(base.regressors(g));
    terms.addAll(List.of(lags.terms[g]));
    if (base.model.hasDurbin()) {
      base.regressors(g).forEach(x -> terms.add("W(" + x + ")"));
    }
    return terms;
  }

  String formula() {
    // A static formula leaves the Durbin terms to the model.
    IntFunction<List<String>> written = lags == Lags.NONE ? base::regressors : this::terms;
    return joined(Values::equation) + " ~ " + joined(g -> String.join(" + ", written.apply(g)));
  }

  private String joined(IntFunction<String> part) {
    return IntStream.range(0, base.equations).mapToObj(part).collect(Collectors.joining(" | "));
  }

  Panel draw() {
    return Panel.draw(this);
  }

  @Override
  public String toString() {
    return "%s, absorbed %s, absent %s, lags %s".formatted(base, absorbed, absentShare, lags);
  }
}
