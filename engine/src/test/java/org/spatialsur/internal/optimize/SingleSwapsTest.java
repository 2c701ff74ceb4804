package org.spatialsur.internal.optimize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.spatialsur.Effects;
import org.spatialsur.Model;
import org.spatialsur.SpatialSur;
import org.spatialsur.internal.ManyEquations;
import org.spatialsur.internal.model.Specification;
import org.spatialsur.internal.workspace.Workspace;

class SingleSwapsTest {
  private static final int EQUATIONS = 10;

  @ParameterizedTest
  @EnumSource(names = {"POOLED", "RANDOM"})
  void noJointClimbFromASingleSwapEndsHigher(Effects effects) {
    int rivals = 0;
    for (int seed = 0; seed < 4; seed++) {
      Workspace work = new ManyEquations(EQUATIONS, 60, 2, 0.1, seed).workspace(Model.SARAR);
      GlobalSearch search =
          work.maxima().search(Specification.of(work.problem(), Model.SARAR, effects));
      Climb best = search.maxima().get(0);
      GlobalSearch joint =
          new GlobalSearch(search.likelihood(), search.space(), work.maxima().newton());
      joint.resumeAt(best.theta());
      double[] spatial = search.likelihood().layout().spatial(best.theta());
      IntStream.range(0, EQUATIONS)
          .forEach(one -> joint.startAt(GlobalSearch.swapped(spatial, g -> g == one)));
      assertThat(joint.maxima().get(0).logLikelihood())
          .isCloseTo(best.logLikelihood(), within(1e-6));
      rivals += search.maxima().size() - 1;
    }
    assertThat(rivals).isGreaterThan(EQUATIONS);
  }

  @Test
  void theThreadsChangeNoBit() {
    ManyEquations system = new ManyEquations(40, 90, 2, 1, 1);
    SpatialSur model = SpatialSur.model(Model.SARAR, system.formula());
    assertThat(model.withThreads(3).fit(system.data()).parameters())
        .isEqualTo(model.withThreads(1).fit(system.data()).parameters());
  }
}
