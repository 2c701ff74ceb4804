package org.spatialsur.internal.hypothesis.family;

import org.spatialsur.TestFamily;
import org.spatialsur.internal.data.DataSettings;
import org.spatialsur.internal.message.Remarks;
import org.spatialsur.internal.settings.Settings;
import org.spatialsur.internal.workspace.Workspace;

/** A set of specification tests that are asked for together. Implementations hold no state. */
public interface Family {
  /** Returns the choice that selects it. */
  TestFamily choice();

  /**
   * Tells whether it fits all eight models. Otherwise it adds lags and errors to the user's model,
   * which must have neither.
   */
  default boolean fitsEveryModel() {
    return false;
  }

  /** Refuses options that it cannot serve, with the reason. */
  default void check(Settings settings, DataSettings data) {}

  /** Adds its tests to the findings. */
  void run(Workspace work, Remarks remarks, Findings findings);
}
