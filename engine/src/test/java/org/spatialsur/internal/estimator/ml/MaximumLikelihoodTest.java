package org.spatialsur.internal.estimator.ml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Comparator;
import java.util.Map;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.spatialsur.Effects;
import org.spatialsur.Model;
import org.spatialsur.internal.TextbookData;
import org.spatialsur.internal.fitted.FittedModel;
import org.spatialsur.internal.fitted.ParameterEstimates;
import org.spatialsur.internal.model.Specification;
import org.spatialsur.internal.settings.Settings;
import org.spatialsur.internal.workspace.Workspace;

/** The maximum against a search of the concentrated likelihood of Anselin (1988). */
class MaximumLikelihoodTest {
  private final TextbookData data = new TextbookData(1);

  private double concentrated(double lag) {
    SimpleMatrix a = data.filter(lag);
    return Math.log(a.determinant())
        - data.rows()
            / 2.0
            * Math.log(TextbookData.sumOfSquares(a.mult(data.column("y")), data.regressors("x")));
  }

  @Test
  void theLagIsTheHighestPointOfAFineGrid() {
    double best =
        IntStream.range(-900, 1000)
            .mapToObj(i -> i / 1000.0)
            .max(Comparator.comparingDouble(this::concentrated))
            .orElseThrow();
    assertThat(data.fit(Model.SLM, "y ~ x").parameter("y:(lag)").estimate())
        .isCloseTo(best, within(1e-3));
  }

  @Test
  void aRefitOnTheSameOutcomesGivesTheSameEstimates() {
    Settings settings = Settings.of(Model.SLM, "y ~ x");
    Workspace work = data.workspace(settings);
    Specification spec = Specification.of(work.problem(), Model.SLM, Effects.POOLED);
    MaximumLikelihood estimator = new MaximumLikelihood();
    ParameterEstimates estimates = estimator.estimate(work, Model.SLM, spec).estimates(null, 0.95);
    FittedModel fitted =
        new FittedModel(
            work.problem(),
            Model.SLM,
            spec,
            estimates,
            Map.of(),
            work.run(work.remarks(), Map.of()));
    assertThat(estimator.refit(fitted).on(data.workspace(settings)).orElseThrow())
        .containsExactly(
            IntStream.range(0, 4).mapToDouble(estimates::value).toArray(), within(1e-6));
  }
}
