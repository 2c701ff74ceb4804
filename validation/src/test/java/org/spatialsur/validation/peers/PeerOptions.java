package org.spatialsur.validation.peers;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.spatialsur.CovarianceType;
import org.spatialsur.Effects;
import org.spatialsur.ErrorProcess;
import org.spatialsur.Method;
import org.spatialsur.Model;
import org.spatialsur.Normalization;
import org.spatialsur.SpatialData;
import org.spatialsur.SpatialSur;
import org.spatialsur.TestFamily;
import org.spatialsur.Weights;

/** Turns the options of a {@link PeerCase} into calls of the API. */
record PeerOptions(Map<String, String> options) {
  Weights weights() {
    return PeerInputs.weights(options.getOrDefault("weights", "queen"));
  }

  SpatialData data() {
    SpatialData data =
        options.containsKey("effects") || options.containsKey("by-period")
            ? SpatialData.of(PeerInputs.PANEL, weights()).withId("id").withTime("t")
            : SpatialData.of(PeerInputs.CELLS, weights());
    if (options.containsKey("error-weights")) {
      data = data.withErrorWeights(List.of(PeerInputs.weights(options.get("error-weights"))));
    }
    return data.withNormalization(
        constant(Normalization.class, options.getOrDefault("normalize", "row")));
  }

  SpatialSur specification() {
    Model model = constant(Model.class, options.getOrDefault("model", "sim"));
    SpatialSur specification = SpatialSur.model(model, options.get("formula")).withTolerance(1e-9);
    for (Map.Entry<String, String> option : options.entrySet()) {
      specification = with(specification, option.getKey(), option.getValue());
    }
    return specification;
  }

  Optional<TestFamily> family() {
    return Optional.ofNullable(options.get("family")).map(name -> constant(TestFamily.class, name));
  }

  String[] hypotheses() {
    return options.get("wald").split(", ");
  }

  private static SpatialSur with(SpatialSur specification, String option, String value) {
    return switch (option) {
      case "effects" -> specification.withEffects(constant(Effects.class, value));
      case "errors" -> specification.withErrorProcess(constant(ErrorProcess.class, value));
      case "method" -> specification.withMethod(constant(Method.class, value));
      case "lags" -> specification.withInstrumentLags(Integer.parseInt(value));
      case "endogenous" -> specification.withEndogenous(value.split(", "));
      case "instruments" -> specification.withInstruments(value.split(", "));
      case "shared" -> specification.withSharedInstruments();
      case "restrict" -> specification.withRestrictions(value.split(", "));
      case "vcov" -> specification.withCovariance(constant(CovarianceType.class, value));
      case "cluster" -> specification.withClusters(value);
      case "hac" -> withHac(specification, value.split(", "));
      case "by-period" -> specification.byPeriod();
      case "model", "formula", "family", "wald", "weights", "error-weights", "normalize" ->
          specification;
      default -> throw new IllegalArgumentException("No option is called " + option);
    };
  }

  private static SpatialSur withHac(SpatialSur specification, String[] values) {
    return specification.withHac(values[0], values[1], Double.parseDouble(values[2]));
  }

  private static <E extends Enum<E>> E constant(Class<E> type, String name) {
    return Arrays.stream(type.getEnumConstants())
        .filter(constant -> constant.toString().equals(name))
        .findFirst()
        .orElseThrow();
  }
}
