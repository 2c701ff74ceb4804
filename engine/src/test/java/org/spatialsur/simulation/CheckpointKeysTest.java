package org.spatialsur.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.spatialsur.Effects;
import org.spatialsur.ErrorProcess;
import org.spatialsur.Method;
import org.spatialsur.Model;
import org.spatialsur.Normalization;
import org.spatialsur.ProgressListener;
import org.spatialsur.Strategy;
import org.spatialsur.Table;
import org.spatialsur.Weights;
import org.spatialsur.internal.simulation.SmallMaps;

/**
 * A checkpoint of release 0.1.0 must resume in every later one. The keys here are those that its
 * jars gave these cells, which between them set each of its options. Do not record them again.
 */
class CheckpointKeysTest {
  private static final Weights LINE = SmallMaps.weights(SmallMaps.line(6));
  private static final Weights ONE_WAY = SmallMaps.weights(SmallMaps.oneWay(6));
  private static final Evaluation BIAS = Evaluation.NONE.withEstimates("bias");

  @Test
  void optionsThatAreNotGivenLeaveTheKeyAlone() {
    assertThat(key(Simulation.of(Model.SLM, LINE), BIAS))
        .isEqualTo("d051bff4032178619cb90f51e5a29880");
  }

  @Test
  void everyOptionOfTheDataKeepsItsKey() {
    Simulation all =
        Simulation.of(Model.GNM, List.of(LINE, ONE_WAY))
            .withErrorWeights(List.of(ONE_WAY))
            .withDurbinWeights(List.of(LINE))
            .withNormalization(Normalization.SPECTRAL)
            .withEquations(2)
            .withPeriods(3)
            .withRegressors(1)
            .withRegressorLaw("uniform:-1")
            .withIntercept(2, -3)
            .withCoefficients(1e-4)
            .withDurbin(0.25)
            .withLag(0.1, 0.2)
            .withError(-0.3)
            .withErrorProcess(ErrorProcess.SMA)
            .withErrorLaw("t")
            .withVariance(1, 2e7)
            .withCorrelation(0)
            .withEffects(Effects.RANDOM)
            .withEffectsVariance(0.5)
            .withEffectsCorrelation(-0.2);

    assertThat(key(all, BIAS)).isEqualTo("b55a890a479d2a73ed826755ae324110");
  }

  @Test
  void everyOptionOfTheEvaluationKeepsItsKey() {
    Evaluation all =
        Evaluation.NONE
            .withEstimates("rmse", "median-bias", "rmse")
            .withImpacts("coverage")
            .withDraws(50)
            .withTests("spatial/lm-*", "fit/breusch-pagan")
            .withWald("y1:x1_1 = 1")
            .withStrategies(Strategy.GETS, Strategy.STGE)
            .withLevel(0.1)
            .withModel(Model.SDM)
            .withEffects(Effects.FIXED)
            .withErrorProcess(ErrorProcess.SMA)
            .withWeights(List.of(ONE_WAY))
            .withMethod(Method.THREE_SLS)
            .withSharedInstruments(true)
            .withRestrictions("y1:x1_1 = y2:x2_1");

    assertThat(key(Simulation.of(Model.SLM, LINE).withoutIntercept(), all))
        .isEqualTo("69b11091801dcbd7f73d8ae5ff3d5406");
  }

  @Test
  void aTableEntersThroughItsRegressors() {
    assertThat(key(onTable(6), BIAS))
        .isEqualTo("cd9b74526d7c4b8e8b251f11e81c5d25")
        .isNotEqualTo(key(onTable(7), BIAS));
  }

  private static Simulation onTable(double last) {
    Table table = Table.named("mine").withNumbers("a", new double[] {3, 1, 4, 1, 5, last});
    return Simulation.of(Model.SEM, LINE).withTable(table, "a", null, null);
  }

  /** Returns what a run asks for, of a checkpoint that has every cell. */
  private static String key(Simulation simulation, Evaluation evaluation) {
    List<String> asked = new ArrayList<>();
    Checkpoint full =
        new Checkpoint() {
          @Override
          public Optional<CellResult> find(String key) {
            asked.add(key);
            return Optional.of(new CellResult(Map.of(), List.of(), List.of()));
          }

          @Override
          public void save(String key, CellResult result) {
            throw new AssertionError("no cell runs");
          }
        };
    Study.Cell cell = new Study.Cell(Map.of("case", "1"), simulation, evaluation, List.of());
    Study study = new Study("s", "", 10, List.of(new Study.Part("a", "", List.of(cell))));
    Experiment.of(study).withSeed(3).run(full, ProgressListener.NONE);
    return asked.get(0);
  }
}
