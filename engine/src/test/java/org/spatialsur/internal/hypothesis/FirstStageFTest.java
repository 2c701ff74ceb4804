package org.spatialsur.internal.hypothesis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.spatialsur.TestResult;
import org.spatialsur.internal.TextbookData;

/** The classical F test of the excluded instruments. */
class FirstStageFTest {
  private final TextbookData data = new TextbookData(4);

  @Test
  void itComparesTheFirstStageWithAndWithoutThem() {
    double without = TextbookData.sumOfSquares(data.column("y2"), data.regressors("x"));
    double with = TextbookData.sumOfSquares(data.column("y2"), data.regressors("x", "z", "v"));
    TestResult test = TextbookData.test(data.instrumented("z", "v"), "first-stage-f:y:y2");
    assertThat(test.statistic())
        .isCloseTo((without - with) / 2 / (with / (data.rows() - 4)), within(1e-9));
    assertThat(test.df()).isEqualTo(2);
  }

  @Test
  void onlyAnIrrelevantInstrumentIsCalledWeak() {
    assertThat(data.instrumented("v").run().warnings())
        .singleElement()
        .asString()
        .startsWith("The instruments are weak");
    assertThat(data.instrumented("z").run().warnings()).isEmpty();
  }
}
