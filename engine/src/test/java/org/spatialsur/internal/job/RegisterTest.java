package org.spatialsur.internal.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.spatialsur.Fit;
import org.spatialsur.Method;
import org.spatialsur.Model;
import org.spatialsur.SpatialSur;
import org.spatialsur.internal.TextbookData;

/** Every choice of the API has its line in the register. */
class RegisterTest {
  private final TextbookData data = new TextbookData(1);

  @ParameterizedTest
  @EnumSource(Method.class)
  void everyMethodFitsAndSaysWhetherItHasALikelihood(Method method) {
    Fit fit = SpatialSur.model(Model.SLM, "y ~ x").withMethod(method).fit(data.data());
    assertThat(fit.run().options()).containsEntry("method", List.of(method.toString()));
    assertThat(fit.likelihood().isPresent()).isEqualTo(Register.estimator(method).hasLikelihood());
    assertThat(fit.run().options().containsKey("instrument-lags"))
        .isEqualTo(Register.estimator(method).usesInstruments());
  }
}
