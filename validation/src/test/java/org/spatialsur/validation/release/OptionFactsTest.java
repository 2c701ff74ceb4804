package org.spatialsur.validation.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The guard of the options, on a command whose one option is changed. */
class OptionFactsTest {
  private static final List<String> RELEASED = OptionFacts.of(parser("fit", seeds()));

  private enum Wide {
    ROW,
    NONE
  }

  private enum Narrow {
    ROW
  }

  static Stream<Arguments> breaking() {
    return Stream.of(
        change(o -> o.names("--seeds"), "no longer true: fit -s takes a value"),
        change(o -> o.names("-s"), "no longer true: fit --seeds takes a value"),
        change(o -> o.arity("1"), "no longer true: fit --seeds stands alone for 3"),
        change(o -> o.arity("2"), "no longer true: fit --seeds takes a value"),
        change(o -> o.fallbackValue("4"), "no longer true: fit --seeds stands alone for 3"),
        change(o -> o.defaultValue("2"), "no longer true: fit --seeds defaults to 1"),
        change(o -> o.splitRegex(";"), "no longer true: fit --seeds splits at ,"),
        change(o -> o.type(long.class).splitRegex(""), "no longer true: fit --seeds repeats"),
        change(o -> o.auxiliaryTypes(int.class), "no longer true: fit --seeds accepts 3000000000"),
        change(o -> o.defaultValue(null).required(true), "new demand: fit --seeds is required"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("breaking")
  void findsABreak(UnaryOperator<OptionSpec.Builder> change, String expected) {
    assertThat(OptionFacts.breaks(RELEASED, parser("fit", change.apply(seeds()))))
        .contains(expected);
  }

  @Test
  void findsARenamedCommand() {
    assertThat(OptionFacts.breaks(RELEASED, parser("estimate", seeds())))
        .contains("no longer true: fit exists");
  }

  @Test
  void findsALostChoiceButAllowsAnotherType() {
    List<String> released = OptionFacts.of(parser("fit", choice(Wide.class)));
    assertThat(OptionFacts.breaks(released, parser("fit", choice(Narrow.class))))
        .containsExactly("no longer true: fit --normalize accepts none");
    assertThat(OptionFacts.breaks(released, parser("fit", choice(String.class)))).isEmpty();
  }

  @Test
  void allowsAdditions() {
    CommandLine later = parser("fit", seeds().names("-s", "--seeds", "--seed"), choice(Wide.class));
    later.addSubcommand("more", command(choice(Wide.class).required(true)));
    assertThat(OptionFacts.breaks(RELEASED, later)).isEmpty();
  }

  @Test
  void allowsARequiredOptionToGainAnAliasOrBecomeOptional() {
    List<String> released = OptionFacts.of(parser("fit", choice(Wide.class).required(true)));
    OptionSpec.Builder aliased = choice(Wide.class).required(true).names("--normalize", "-n");
    assertThat(OptionFacts.breaks(released, parser("fit", aliased))).isEmpty();
    assertThat(OptionFacts.breaks(released, parser("fit", choice(Wide.class)))).isEmpty();
  }

  private static Arguments change(UnaryOperator<OptionSpec.Builder> change, String expected) {
    return Arguments.of(change, expected);
  }

  private static OptionSpec.Builder seeds() {
    return OptionSpec.builder("-s", "--seeds")
        .type(List.class)
        .auxiliaryTypes(long.class)
        .arity("0..1")
        .fallbackValue("3")
        .splitRegex(",")
        .defaultValue("1");
  }

  private static OptionSpec.Builder choice(Class<?> type) {
    return OptionSpec.builder("--normalize").type(type);
  }

  private static CommandLine parser(String name, OptionSpec.Builder... options) {
    return new CommandLine(CommandSpec.create().name("tool"))
        .addSubcommand(name, command(options))
        .setCaseInsensitiveEnumValuesAllowed(true);
  }

  private static CommandSpec command(OptionSpec.Builder... options) {
    CommandSpec command =
        CommandSpec.create().addOption(OptionSpec.builder("--help").usageHelp(true).build());
    Stream.of(options).forEach(option -> command.addOption(option.build()));
    return command;
  }
}
