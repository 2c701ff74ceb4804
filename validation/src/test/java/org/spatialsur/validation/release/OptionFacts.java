package org.spatialsur.validation.release;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.spatialsur.internal.cli.Main;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/** The {@link Facts} of a command line: its commands, and what their options take. */
final class OptionFacts {
  private static final String ACCEPTS = " accepts ";
  private static final String DEFAULT = " defaults to ";
  private static final String REQUIRED = " is required";

  /** For each numeric type, a value that no narrower type holds. */
  private static final Map<String, String> NUMBERS =
      Map.of("int", "70000", "integer", "70000", "long", "3000000000", "double", "0.5");

  private OptionFacts() {}

  /** Returns the parser with all commands. Its help would hide aliases and repeatability. */
  static CommandLine commandLine() throws ReflectiveOperationException {
    Method factory = Main.class.getDeclaredMethod("commandLine", String.class);
    factory.setAccessible(true);
    return (CommandLine) factory.invoke(null, "");
  }

  static List<String> of(CommandLine root) {
    List<String> facts = new ArrayList<>(of(root, root.getCommandName(), root));
    root.getSubcommands().forEach((name, command) -> facts.addAll(of(root, name, command)));
    return facts.stream().sorted().toList();
  }

  /**
   * Returns what a user of the release could no longer type. A default that the parser no longer
   * declares has moved into the engine, where the recorded invocations check it.
   */
  static List<String> breaks(List<String> released, CommandLine root) {
    List<String> current = of(root);
    List<String> promised =
        released.stream()
            .filter(fact -> !fact.endsWith(REQUIRED))
            .filter(fact -> !fact.contains(ACCEPTS) || !parses(root, fact))
            .filter(fact -> !fact.contains(DEFAULT) || declaresDefault(current, fact))
            .toList();
    Stream<String> demands =
        current.stream()
            .filter(fact -> fact.endsWith(REQUIRED) && !released.contains(fact))
            .filter(fact -> released.contains(fact.split(" ")[0] + " exists"))
            .filter(fact -> !wasRequired(released, root, fact))
            .map(fact -> "new demand: " + fact);
    return Stream.concat(Facts.lost(promised, current).stream(), demands).toList();
  }

  /** A new alias of a required option demands nothing new. */
  private static boolean wasRequired(List<String> released, CommandLine root, String fact) {
    String[] words = fact.split(" ");
    CommandLine command = root.getSubcommands().getOrDefault(words[0], root);
    return Stream.of(command.getCommandSpec().findOption(words[1]).names())
        .anyMatch(alias -> released.contains(words[0] + " " + alias + REQUIRED));
  }

  private static boolean declaresDefault(List<String> facts, String like) {
    String start = like.substring(0, like.indexOf(DEFAULT)) + DEFAULT;
    return facts.stream().anyMatch(fact -> fact.startsWith(start));
  }

  private static List<String> of(CommandLine root, String name, CommandLine command) {
    List<String> facts = new ArrayList<>(List.of(name + " exists"));
    for (OptionSpec option : command.getCommandSpec().options()) {
      for (String alias : option.names()) {
        String subject = name + " " + alias;
        traits(option).forEach(trait -> facts.add(subject + trait));
        samples(option.auxiliaryTypes()[0])
            .map(value -> subject + ACCEPTS + value)
            .filter(fact -> parses(root, fact))
            .forEach(facts::add);
      }
    }
    return facts;
  }

  private static List<String> traits(OptionSpec option) {
    List<String> traits = new ArrayList<>();
    if (option.arity().min() == 0) {
      String implied = option.fallbackValue();
      traits.add(" stands alone" + (implied.isEmpty() ? "" : " for " + implied));
    }
    if (option.arity().max() > 0 && option.arity().min() <= 1) {
      traits.add(" takes a value");
    }
    if (option.arity().max() > 1) {
      traits.add(" takes " + option.arity() + " values");
    }
    if (option.isMultiValue()) {
      traits.add(" repeats");
    }
    if (!option.splitRegex().isEmpty()) {
      traits.add(" splits at " + option.splitRegex());
    }
    if (option.required()) {
      traits.add(REQUIRED);
    }
    defaultOf(option).ifPresent(value -> traits.add(DEFAULT + value));
    return traits;
  }

  private static Optional<String> defaultOf(OptionSpec option) {
    if (option.longestName().equals("--threads")) { // Its default is the machine's.
      return Optional.empty();
    }
    return Optional.<Object>ofNullable(option.defaultValue())
        .or(() -> Optional.ofNullable(option.initialValue()))
        .map(OptionFacts::spell)
        .filter(value -> !Set.of("", "[]", "false").contains(value));
  }

  private static Stream<String> samples(Class<?> type) {
    return type.isEnum()
        ? Stream.of(type.getEnumConstants()).map(OptionFacts::spell)
        : Stream.ofNullable(NUMBERS.get(type.getSimpleName().toLowerCase(Locale.ROOT)));
  }

  private static String spell(Object value) {
    String text = value.toString();
    return value instanceof Enum<?> ? text.toLowerCase(Locale.ROOT).replace('_', '-') : text;
  }

  /** Tries {@code COMMAND OPTION accepts VALUE}, so that the option's Java type may change. */
  private static boolean parses(CommandLine root, String fact) {
    String[] words = fact.split(" ", 4);
    try {
      // Help waives the required options, but also a word that the parser does not know.
      CommandLine.ParseResult parsed =
          root.parseArgs(words[0], words[1] + "=" + words[3], "--help");
      return parsed.hasSubcommand() && parsed.subcommand().hasMatchedOption(words[1]);
    } catch (CommandLine.ParameterException refused) {
      return false;
    }
  }
}
