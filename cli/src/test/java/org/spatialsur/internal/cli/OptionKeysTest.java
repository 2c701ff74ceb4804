package org.spatialsur.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.spatialsur.Fit;
import org.spatialsur.SpatialData;
import org.spatialsur.SpatialSur;
import org.spatialsur.Weights;
import org.spatialsur.internal.message.Option;
import org.spatialsur.internal.message.OptionKey;
import org.spatialsur.io.Contiguity;
import org.spatialsur.io.Metric;
import org.spatialsur.io.OutputFiles;
import org.spatialsur.io.PointRules;
import org.spatialsur.io.Points;
import org.spatialsur.io.Report;
import org.spatialsur.io.ShapeMap;
import org.spatialsur.io.TableFormat;
import org.spatialsur.io.WeightsFiles;
import org.spatialsur.io.internal.IoOption;
import org.spatialsur.simulation.Experiment;
import org.spatialsur.simulation.Simulation;

/** A message may name only what its reader can really write. */
class OptionKeysTest {
  private static final List<Class<?>> API =
      List.of(
          SpatialSur.class,
          SpatialData.class,
          Fit.class,
          Weights.class,
          Experiment.class,
          Simulation.class,
          TableFormat.class,
          WeightsFiles.class,
          ShapeMap.class,
          Contiguity.class,
          Points.class,
          PointRules.class,
          Report.class,
          OutputFiles.class);

  /** As in {@code withId}, {@code select(level)} or {@code ShapeMap.read(file)}. */
  private static final Pattern CALL = Pattern.compile("(?:(\\w+)\\.)?(\\w+)(\\(\\w+\\))?");

  private static final List<String> FLAGS =
      Main.commandLine("").getSubcommands().values().stream()
          .flatMap(command -> command.getCommandSpec().optionsMap().keySet().stream())
          .toList();

  static Stream<OptionKey> keys() {
    return Stream.concat(Stream.of(Option.values()), Stream.of(IoOption.values()));
  }

  @ParameterizedTest
  @MethodSource("keys")
  void aKeyNamesAFlagOfTheCommand(OptionKey key) {
    assertThat(new FlagWording().name(key).split(" ", -1)[0]).isIn(FLAGS);
  }

  @ParameterizedTest
  @MethodSource("keys")
  void aKeyNamesAMethodOfTheApi(OptionKey key) {
    Matcher call = CALL.matcher(key.method());
    assertThat(call.matches()).as(key.method()).isTrue();
    Stream<String> methods =
        API.stream()
            .filter(type -> call.group(1) == null || type.getSimpleName().equals(call.group(1)))
            .flatMap(type -> Stream.of(type.getMethods()))
            .filter(method -> call.group(3) == null || method.getParameterCount() > 0)
            .map(method -> method.getName());
    assertThat(methods).contains(call.group(2));
  }

  @Test
  void aValueIsSpelledAsEachFrontEndTakesIt() {
    Supplier<String> message =
        () ->
            IoOption.DECIMAL.with(',')
                + "; "
                + IoOption.METRIC.with(Metric.PLANAR)
                + "; "
                + IoOption.QUEEN_CONTIGUITY;
    assertThat(new FlagWording().during(message))
        .isEqualTo("--decimal comma; --metric planar; --contiguity queen");
    assertThat(message.get())
        .isEqualTo("withDecimalMark(','); withMetric(Metric.PLANAR); Contiguity.queen()");
  }

  @Test
  void theThreadThatReadsTheTableSpeaksOfFlags(@TempDir Path folder) throws IOException {
    DemoFiles.save(folder, false);
    String table = folder.resolve(DemoFiles.TABLE).toString();
    String weights = folder.resolve(DemoFiles.WEIGHTS).toString();
    Outcome outcome =
        Outcome.of(
            "fit",
            "--data",
            table,
            "--weights",
            weights,
            "--formula",
            DemoFiles.FORMULA,
            "--sheet",
            "1");
    assertThat(outcome.err()).contains("so --sheet does not apply");
  }
}
