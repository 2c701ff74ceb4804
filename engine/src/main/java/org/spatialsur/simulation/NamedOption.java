package org.spatialsur.simulation;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.spatialsur.OptionText;
import org.spatialsur.internal.simulation.experiment.EvaluationOptions;
import org.spatialsur.internal.simulation.generator.SimulationOptions;
import org.spatialsur.internal.simulation.options.GivenOptions;
import org.spatialsur.internal.simulation.options.OptionDeclaration;

/**
 * An option of a {@link Simulation} or an {@link Evaluation}, for a front end that has its name and
 * its value as text. The model, and options whose values come from files, are set by their methods.
 *
 * @param <T> what it is an option of
 */
public final class NamedOption<T> {
  private final OptionDeclaration<?, ?> declaration;
  private final Function<T, GivenOptions> unwrap;
  private final Function<GivenOptions, T> wrap;

  private NamedOption(
      OptionDeclaration<?, ?> declaration,
      Function<T, GivenOptions> unwrap,
      Function<GivenOptions, T> wrap) {
    this.declaration = declaration;
    this.unwrap = unwrap;
    this.wrap = wrap;
  }

  /** Returns the options that describe the data. */
  public static List<NamedOption<Simulation>> ofSimulation() {
    return named(SimulationOptions.written(), Simulation::options, Simulation::new);
  }

  /** Returns the options that say what a study does with the data. */
  public static List<NamedOption<Evaluation>> ofEvaluation() {
    return named(EvaluationOptions.written(), Evaluation::options, Evaluation::new);
  }

  /** Returns the same simulation, whose errors say {@code lag} in place of {@code withLag()}. */
  public static Simulation withKeysInMessages(Simulation simulation) {
    return new Simulation(simulation.options().withKeysInMessages());
  }

  /**
   * Returns the same evaluation, whose errors say {@code draws} in place of {@code withDraws()}.
   */
  public static Evaluation withKeysInMessages(Evaluation evaluation) {
    return new Evaluation(evaluation.options().withKeysInMessages());
  }

  /** Returns its key in a study file, such as {@code error-process}. */
  public String name() {
    return declaration.key();
  }

  /** Returns what its text stands for: {@code int}, {@code double}, an enum, or else a string. */
  public Class<?> type() {
    return declaration.type().written();
  }

  /** Returns its line in the help of {@code simulate}; nothing if it gives the command no flag. */
  public Optional<String> help() {
    return declaration.help().map(OptionDeclaration.FlagHelp::text);
  }

  /** Returns what stands for its value in that help, such as {@code LIST}. */
  public Optional<String> valueLabel() {
    return declaration.help().map(OptionDeclaration.FlagHelp::label);
  }

  /**
   * Returns a copy of the target with this option set.
   *
   * @throws org.spatialsur.InputException if the option cannot have this value
   */
  public T set(T target, OptionText value) {
    return wrap.apply(unwrap.apply(target).withText(declaration, value));
  }

  private static <T> List<NamedOption<T>> named(
      List<OptionDeclaration<?, ?>> declarations,
      Function<T, GivenOptions> unwrap,
      Function<GivenOptions, T> wrap) {
    return declarations.stream().map(each -> new NamedOption<>(each, unwrap, wrap)).toList();
  }
}
