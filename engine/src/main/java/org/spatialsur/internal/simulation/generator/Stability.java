package org.spatialsur.internal.simulation.generator;

import static org.spatialsur.internal.simulation.generator.SimulationOptions.LAG;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.spatialsur.EngineChoice;
import org.spatialsur.InputException;
import org.spatialsur.internal.compute.Engines;
import org.spatialsur.internal.design.Observations;
import org.spatialsur.internal.design.OutcomeLag;
import org.spatialsur.internal.design.Regressor;
import org.spatialsur.internal.design.Variable;
import org.spatialsur.internal.impacts.dynamic.ImpactsOverTime;
import org.spatialsur.internal.impacts.dynamic.ImpactsOverTime.Given;
import org.spatialsur.internal.simulation.generator.TrueParameters.OutcomeTerm;
import org.spatialsur.internal.simulation.generator.TrueParameters.TrueEquation;
import org.spatialsur.internal.spatial.operator.OpenEngine;

/** Refuses time lags under which the outcomes never settle on the whole map. */
final class Stability {
  /** Roots are computed, so one of exactly 1 might seem just below. */
  private static final double MARGIN = 1 + 1e-9;

  private Stability() {}

  static void require(DataGeneratingProcess process, TrueWeights weights) {
    SimulatedDesign design = process.design();
    List<TrueEquation> equations = process.truth().equations();
    List<Given> feedback = new ArrayList<>();
    for (int g = 0; g < equations.size(); g++) {
      for (OutcomeTerm term : equations.get(g).outcomeLags()) {
        OutcomeLag past = new OutcomeLag(term.equation(), term.periods());
        Variable variable =
            new Variable(term.name(), term.name(), Set.of(), new double[0], past, false);
        feedback.add(new Given(g, new Regressor(variable, term.lagged()), MARGIN * term.value()));
      }
    }
    boolean stable =
        Engines.run(
            EngineChoice.CPU,
            1,
            0,
            warning -> {},
            engine ->
                ImpactsOverTime.longRunAt(
                        weights.of(design.lagWeights(), design.durbinWeights()),
                        Observations.balanced(design.first().ids(), design.periods()),
                        equations.stream().mapToDouble(TrueEquation::lag).toArray(),
                        feedback,
                        new OpenEngine(engine, () -> {}))
                    .isPresent());
    if (!stable) {
      List<String> options =
          Stream.concat(
                  TrueTimeLags.OF_OUTCOMES.stream().filter(process.options()::has),
                  Stream.of(LAG).filter(lag -> process.truth().model().hasLag()))
              .map(Object::toString)
              .toList();
      throw new InputException(
          "The system is not stable: its largest root is 1 or more, so the outcomes never settle.\nMove "
              + String.join(" or ", options)
              + " towards 0. With weights whose rows sum to one, it is enough that each equation's"
              + " lags of outcomes, in time and in space, sum to less than 1 in size.");
    }
  }
}
