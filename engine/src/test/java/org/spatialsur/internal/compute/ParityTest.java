package org.spatialsur.internal.compute;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URL;
import java.net.URLClassLoader;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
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
  void aMissingCpuEngineIsAnInputErrorEachTime() throws Exception {
    // The engine's own classes alone, without the plain engine that these tests register.
    URL[] path = {Engines.class.getProtectionDomain().getCodeSource().getLocation()};
    try (URLClassLoader alone = new URLClassLoader(path, ClassLoader.getPlatformClassLoader())) {
      Class<?> choice = alone.loadClass(EngineChoice.class.getName());
      var run =
          alone
              .loadClass(Engines.class.getName())
              .getMethod("run", choice, int.class, double.class, Consumer.class, Function.class);
      for (int call = 0; call < 2; call++) {
        assertThatThrownBy(
                () -> run.invoke(null, choice.getField("CPU").get(null), 1, 0, null, null))
            .cause()
            .hasMessageContaining("spatialsur-cpu-fallback")
            .extracting(cause -> cause.getClass().getName())
            .isEqualTo(InputException.class.getName());
      }
    }
  }
}
