package org.spatialsur.validation.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.spatialsur.Model;
import org.spatialsur.Selection;
import org.spatialsur.SpatialSur;
import org.spatialsur.Strategy;

/** Selection must not pass dependence of no clear kind off as independence. */
class UnclearDependenceTest {
  @Test
  void keepingSimAfterTheJointTestRejectsDrawsAWarning() {
    Sample sample =
        new Scenario(Model.SEM)
            .size(100, 1, 1)
            .with("y1:(error)", 0.4)
            .with("y1:x1", 0.2)
            .with("y1:z", 0.2)
            .sample();
    List<Boolean> warned = new ArrayList<>();
    for (int seed = 0; seed < 20; seed++) {
      Selection selection =
          SpatialSur.formula(sample.scenario().formula())
              .select(Strategy.STGE, 0.05, sample.redrawn(Sample.random(seed)).data());
      boolean unclear = selection.selected() == Model.SIM && selection.decisions().size() == 3;
      warned.add(
          selection.fit().run().warnings().stream()
              .anyMatch(warning -> warning.contains("Do not take that for independence")));
      assertThat(warned.get(seed)).isEqualTo(unclear);
    }
    assertThat(warned).contains(true, false);
  }
}
