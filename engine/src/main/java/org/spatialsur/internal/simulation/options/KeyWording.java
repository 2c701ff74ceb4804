package org.spatialsur.internal.simulation.options;

import org.spatialsur.internal.message.OptionKey;
import org.spatialsur.internal.message.Wording;

/** Spells a simulation's options as a study file does, and leaves all others to another wording. */
final class KeyWording extends Wording {
  private final Wording others;

  KeyWording(Wording others) {
    this.others = others;
  }

  @Override
  public String name(OptionKey option) {
    return option instanceof SimulationKey ? option.key() : others.name(option);
  }

  @Override
  public String setting(OptionKey option, Object value) {
    return option instanceof SimulationKey
        ? option.key() + " = " + value
        : others.setting(option, value);
  }
}
