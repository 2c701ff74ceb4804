package org.spatialsur;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RunInfoTest {
  @Test
  void anImplementationWithoutConfidenceStillReportsItsOwn() {
    assertThat(withOptions(Map.of("confidence", List.of("0.9"))).confidence()).isEqualTo(0.9);
    assertThat(withOptions(Map.of()).confidence()).isEqualTo(0.95);
  }

  private static RunInfo withOptions(Map<String, List<String>> options) {
    InvocationHandler handler =
        (run, method, arguments) ->
            method.isDefault() ? InvocationHandler.invokeDefault(run, method) : options;
    return (RunInfo)
        Proxy.newProxyInstance(
            RunInfo.class.getClassLoader(), new Class<?>[] {RunInfo.class}, handler);
  }
}
