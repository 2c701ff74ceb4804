package org.spatialsur.internal.simulation.generator;

import java.util.List;
import java.util.Locale;

/**
 * How one family of distributions is written: its name, and numbers after colons.
 *
 * @param parameters what the help calls the numbers, such as {@code MEAN:SD}
 * @param defaults stand in for numbers that are left out
 */
record DistributionForm<F extends Enum<F>>(F family, String parameters, List<Double> defaults) {
  /** A family without numbers. */
  DistributionForm(F family) {
    this(family, "", List.of());
  }

  String name() {
    return family.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  DistributionSpec<F> withDefaults() {
    return new DistributionSpec<>(this, defaults);
  }

  /** Returns it as the help shows it, such as {@code t[:DF]}. */
  @Override
  public String toString() {
    return parameters.isEmpty() ? name() : name() + "[:" + parameters + "]";
  }
}
