package org.spatialsur.internal.compute;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.spatialsur.EngineChoice;
import org.spatialsur.InputException;

class ParityTest {
  private static final double NAN = Double.NaN;

  @Test
  void measuresAgainstTheLargestValue() {
    assertThat(Parity.difference(new double[] {-8, 1}, new double[] {-8, 3})).isEqualTo(0.25);
    assertThat(Parity.difference(new double[] {0, NAN}, new double[] {0, NAN})).isZero();
  }

  @Test
  void neverPassesWhatItCannotMeasure() {
    assertThat(Parity.difference(new double[] {1, 2}, new double[] {1, NAN})).isInfinite();
    assertThat(Parity.difference(new double[] {1, NAN}, new double[] {1, 2})).isInfinite();
    assertThat(Parity.difference(new double[] {1, 2}, new double[] {1})).isInfinite();
    assertThat(Parity.difference(new double[] {0}, new double[] {1e-300})).isInfinite();
  }

  @Test
  void namesOnlyTheOperationsThatDisagree() {
    Map<Operation, Double> differences = Map.of(Operation.SOLVE, 2e-10, Operation.COMBINE, 1e-10);
    assertThatThrownBy(() -> Parity.requireAgreement(differences))
        .isInstanceOf(DeviceException.class)
        .hasMessageContaining("in solve (by 2.0e-10).")
        .hasMessageNotContaining("combine");
  }

  @Test
  void aMissingCpuEngineIsAnInputErrorEachTime() {
    for (int attempt = 0; attempt < 2; attempt++) {
      assertThatThrownBy(() -> Engines.run(EngineChoice.AUTO, 1, 0, w -> {}, ComputeEngine::name))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("spatialsur-cpu-fallback");
    }
  }
}
