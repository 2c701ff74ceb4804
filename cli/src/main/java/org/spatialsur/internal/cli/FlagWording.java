package org.spatialsur.internal.cli;

import org.spatialsur.TestFamily;
import org.spatialsur.internal.message.OptionKey;
import org.spatialsur.internal.message.Wording;
import org.spatialsur.io.internal.IoOption;

/** Spells an option as the command's flag, such as {@code --effects fixed}. */
final class FlagWording extends Wording {
  @Override
  public String name(OptionKey option) {
    return "--" + option.key() + (option == IoOption.QUEEN_CONTIGUITY ? " queen" : "");
  }

  @Override
  public String setting(OptionKey option, Object value) {
    if (value instanceof TestFamily family) {
      return family == TestFamily.SPATIAL_TWO_STEP
          ? "--two-step"
          : "test " + name(option) + " " + family;
    }
    if (option == IoOption.DECIMAL) {
      return name(option) + (value.equals(',') ? " comma" : " point");
    }
    return name(option) + " " + value;
  }
}
