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
    NONE,
    OWN,
    CROSS,
    NEIGHBOURS,
    SECOND,
    REGRESSORS;

    List<String> terms(int g) {
      if (g > 1) {
        return List.of();
      }
      String own = "L(" + Values.equation(g) + ")";
      return switch (this) {
        case NONE -> List.of();
        case OWN -> List.of(own);
        case CROSS -> g == 0 ? List.of(own, "L(y2)") : List.of("L(y1)");
        case NEIGHBOURS -> List.of(own, "W(L(y1))");
        case SECOND -> g == 0 ? List.of(own, "L(y1, 2)") : List.of("L(y1, 2)");
        case REGRESSORS -> List.of(g == 0 ? "L(x1)" : "D(x1)");
      };
    }
  }

  /** How the observation weights vary. */
  enum Weighting {
    NONE,
    BY_UNIT,
    BY_CELL
  }

  final Scenario base;
  Weighting weighting = Weighting.NONE;
  List<String> absorbed = List.of();
  double absentShare;
  Lags lags = Lags.NONE;

  /** The true coefficient of each outcome's own time lag. */
  double persistence = 0.3;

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

  PanelScenario weighted(Weighting value) {
    weighting = value;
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

  PanelScenario persistence(double value) {
    persistence = value;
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
    terms.addAll(lags.terms(g));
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
    return "%s, absorbed %s, absent %s, lags %s, weights %s"
        .formatted(base, absorbed, absentShare, lags, weighting);
  }
}
