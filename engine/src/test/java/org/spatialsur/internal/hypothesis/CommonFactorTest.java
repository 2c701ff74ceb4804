package org.spatialsur.internal.hypothesis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.spatialsur.Effects;
import org.spatialsur.ErrorProcess;
import org.spatialsur.Model;
import org.spatialsur.SpatialSur;
import org.spatialsur.TestFamily;
import org.spatialsur.TestResult;
import org.spatialsur.internal.TextbookData;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.model.Specification;
import org.spatialsur.internal.settings.Settings;
import org.spatialsur.internal.workspace.Workspace;

/** Burridge's test as the ratio of two separate fits. */
class CommonFactorTest {
  private final TextbookData data = new TextbookData(1);

  @Test
  void itComparesTheErrorModelWithTheDurbinModel() {
    ToDoubleFunction<Model> height =
        model -> data.fit(model, "y ~ x + v").likelihood().orElseThrow().logLikelihood();
    TestResult test =
        SpatialSur.formula("y ~ x + v")
            .test(TestFamily.NESTED, data.data())
            .test(CommonFactor.NAME);
    assertThat(test.statistic())
        .isCloseTo(
            2 * (height.applyAsDouble(Model.SDM) - height.applyAsDouble(Model.SEM)), within(1e-8));
    assertThat(test.df()).isEqualTo(2);
  }

  @Test
  void noDurbinModelContainsAMovingAverage() {
    Workspace work =
        data.workspace(
            Settings.of(Model.SEM, "y ~ x").with(draft -> draft.errorProcess = ErrorProcess.SMA));
    Remarks remarks = new Remarks();
    assertThat(
            CommonFactor.test(
                work, remarks, Specification.of(work.problem(), Model.SEM, Effects.POOLED)))
        .isEmpty();
    assertThat(remarks.notes()).singleElement().asString().contains("moving-average");
  }
}
