package org.spatialsur.internal.simulation.options;

import org.spatialsur.internal.message.OptionKey;
import org.spatialsur.internal.message.Wording;

/** Names an option of a simulation, or of its evaluation, in messages. */
public sealed class SimulationKey implements OptionKey permits OptionDeclaration {
  private final String key;
  private final String method;

  /** Takes its name in a study file, which is also its flag's, and its method in the Java API. */
  public SimulationKey(String key, String method) {
    this.key = key;
    this.method = method;
  }

  @Override
  public final String key() {
    return key;
  }

  @Override
  public final String method() {
    return method;
  }

  @Override
  public final String toString() {
    return Wording.current().name(this);
  }
}
