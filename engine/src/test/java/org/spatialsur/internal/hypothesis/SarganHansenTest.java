package org.spatialsur.internal.hypothesis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.spatialsur.Fit;
import org.spatialsur.Parameter;
import org.spatialsur.TestResult;
import org.spatialsur.internal.TextbookData;

/** For one equation J is Sargan's n·R² of the residuals on the instruments. */
class SarganHansenTest {
  private final TextbookData data = new TextbookData(1);

  @Test
  void itIsTheShareOfTheResidualsThatTheInstrumentsExplain() {
    Fit fit = data.instrumented("z", "v");
    SimpleMatrix delta =
        new SimpleMatrix(fit.parameters().stream().mapToDouble(Parameter::estimate).toArray());
    SimpleMatrix e = data.column("y").minus(data.regressors("x", "y2").mult(delta));
    TestResult test = TextbookData.test(fit, "overidentification");
    assertThat(test.statistic())
        .isCloseTo(
            data.rows()
                * (1 - TextbookData.sumOfSquares(e, data.regressors("x", "z", "v")) / e.dot(e)),
            within(1e-9));
    assertThat(test.df()).isEqualTo(1);
  }

  @Test
  void anExactlyIdentifiedEquationHasNoTest() {
    assertThat(data.instrumented("z").run().notes())
        .anyMatch(note -> note.startsWith("overidentification is left out"));
  }
}
