package org.spatialsur.internal.spatial.traces;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.spatialsur.Model;
import org.spatialsur.internal.ManyEquations;
import org.spatialsur.internal.spatial.operator.ResidentOperator;
import org.spatialsur.internal.workspace.Workspace;

class KernelNodesTest {
  @Test
  void aFewKernelsGiveTheTracesOfMany() {
    ManyEquations system = new ManyEquations(1, 40, 1, 1, 1);
    Workspace work = system.workspace(Model.SLM);
    ResidentOperator w = work.device().resident(work.problem().operators().lag().get(0));
    // The last lies in the range, but outside the disc of the series.
    double[] values =
        DoubleStream.concat(
                IntStream.range(0, 50).mapToDouble(k -> 0.3 + 0.6 * Math.sin(k)),
                DoubleStream.of(0, 0, -1.01))
            .toArray();
    List<SpatialKernel> kernels =
        Arrays.stream(values).mapToObj(c -> new SpatialKernel(w, c, null)).toList();
    List<SimpleMatrix> dense = Arrays.stream(values).mapToObj(system::kernel).toList();
    KernelTraces traces =
        KernelTraces.of(work.device().engine(), kernels, work.logDeterminants(), 1);

    assertThat(KernelNodes.of(kernels).nodes()).hasSizeLessThan(20);
    for (int a = 0; a < values.length; a++) {
      for (int b = 0; b < values.length; b++) {
        double error = 1e-5 * dense.get(a).normF() * dense.get(b).normF();
        assertThat(traces.transposedProducts().get(a, b))
            .isCloseTo(dense.get(a).elementMult(dense.get(b)).elementSum(), within(error));
        assertThat(traces.products().get(a, b))
            .isCloseTo(
                dense.get(a).elementMult(dense.get(b).transpose()).elementSum(), within(error));
      }
    }
  }
}
