package org.spatialsur.internal.simulation.generator;

import static org.spatialsur.internal.simulation.generator.SimulationOptions.DATA;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.spatialsur.Model;
import org.spatialsur.internal.design.Equation;
import org.spatialsur.internal.design.Regressor;
import org.spatialsur.internal.simulation.generator.TrueParameters.TrueEquation;

/** Writes the formula that fits a simulation's table. */
public final class SimulatedFormula {
  private SimulatedFormula() {}

  /** Returns the formula for a model, which need not be the true one. */
  public static String of(DataGeneratingProcess process, Model model) {
    List<TrueEquation> equations = process.truth().equations();
    String left = equations.stream().map(TrueEquation::name).collect(Collectors.joining(" | "));
    Optional<RegressorTable> table = process.options().get(DATA);
    if (table.isPresent() && !process.truth().isDynamic()) {
      return left + " ~ " + table.get().terms();
    }
    StringJoiner right = new StringJoiner(" | ", left + " ~ ", "");
    for (int g = 0; g < equations.size(); g++) {
      right.add(rightSide(process, model, g));
    }
    return right.toString();
  }

  private static String rightSide(DataGeneratingProcess process, Model model, int g) {
    Equation equation = process.design().equations().get(g);
    Set<String> timeLags = process.truth().equations().get(g).timeLags().keySet();
    Optional<RegressorTable> table = process.options().get(DATA);
    List<String> terms = new ArrayList<>();
    if (table.isPresent()) {
      List<String> sides = table.get().sides();
      terms.add(sides.get(g % sides.size()));
    } else {
      equation.regressors().forEach(x -> terms.add(x.name()));
      // Left to itself, a Durbin model would lag the time lags too, or nothing beside W(L(y)).
      if (model.hasDurbin() && !timeLags.isEmpty()) {
        equation.regressors().forEach(x -> terms.add(new Regressor(x.variable(), true).name()));
      }
    }
    terms.addAll(timeLags);
    return (terms.isEmpty() ? "1" : String.join(" + ", terms))
        + (equation.intercept() || table.isPresent() ? "" : " - 1");
  }
}
