package org.spatialsur.internal.cli;

import java.util.ArrayList;
import java.util.List;
import org.spatialsur.simulation.NamedOption;
import org.spatialsur.simulation.Simulation;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.ISetter;
import picocli.CommandLine.Model.OptionSpec;

/**
 * The true parameters of {@code simulate}: a flag for each option that the engine declares with
 * one. Each is passed on only if it was given.
 */
final class TruthOptions {
  private record Given(NamedOption<Simulation> option, FlagText value) {}

  private final List<Given> given = new ArrayList<>();

  /** Returns the flags, as a mixin that hands this object what the user gives. */
  CommandSpec flags() {
    CommandSpec flags = CommandSpec.create();
    for (NamedOption<Simulation> option : NamedOption.ofSimulation()) {
      option.help().ifPresent(help -> flags.addOption(flag(option, help)));
    }
    return flags;
  }

  Simulation applyTo(Simulation start) {
    Simulation simulation = start;
    for (Given each : given) {
      simulation = each.option().set(simulation, each.value());
    }
    return simulation;
  }

  private OptionSpec flag(NamedOption<Simulation> option, String help) {
    String name = "--" + option.name();
    ISetter setter =
        new ISetter() {
          @Override
          public <T> T set(T value) {
            given.add(new Given(option, new FlagText(name, value)));
            return value;
          }
        };
    return OptionSpec.builder(name)
        .type(option.type())
        .paramLabel(option.valueLabel().orElseThrow())
        .description(help)
        .hasInitialValue(false)
        .setter(setter)
        .build();
  }
}
