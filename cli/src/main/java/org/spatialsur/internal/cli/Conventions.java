package org.spatialsur.internal.cli;

import java.util.List;
import java.util.Locale;
import org.spatialsur.SpatialSur;
import picocli.CommandLine;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.TypeConversionException;

/** What all commands have in common: help, the version, and how choices are spelled. */
final class Conventions {
  private static final int HELP_WIDTH = 100;

  private Conventions() {}

  static void apply(CommandLine line) {
    CommandSpec spec = line.getCommandSpec();
    if (spec.findOption("--help") == null) {
      spec.addOption(
          OptionSpec.builder("-h", "--help")
              .usageHelp(true)
              .description("Show this help.")
              .build());
    }
    if (line.getParent() == null) {
      spec.addOption(
          OptionSpec.builder("-V", "--version")
              .versionHelp(true)
              .description("Show the version.")
              .build());
      spec.versionProvider(new VersionLine());
    }
    spec.usageMessage()
        .sortOptions(false)
        .abbreviateSynopsis(true)
        .width(HELP_WIDTH)
        .longOptionsMaxWidth(28);
    for (OptionSpec option : spec.options()) {
      for (Class<?> type : option.auxiliaryTypes()) {
        if (type.isEnum()) {
          registerChoice(line, type);
        }
      }
    }
    line.getSubcommands().values().forEach(Conventions::apply);
  }

  private static <T> void registerChoice(CommandLine line, Class<T> type) {
    line.registerConverter(type, new Choice<>(type));
  }

  // Not lambdas: one of a picocli interface keeps all its kin out of the class-data archive.
  private static final class VersionLine implements IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"spatialsur " + SpatialSur.version()};
    }
  }

  private record Choice<T>(Class<T> type) implements ITypeConverter<T> {
    @Override
    public T convert(String word) {
      List<T> values = List.of(type.getEnumConstants());
      List<String> names =
          values.stream()
              .map(v -> v.toString().toLowerCase(Locale.ROOT).replace('_', '-'))
              .toList();
      int index = names.indexOf(word.strip().toLowerCase(Locale.ROOT));
      if (index < 0) {
        throw new TypeConversionException(
            "'" + word + "' is not one of " + String.join(", ", names));
      }
      return values.get(index);
    }
  }
}
