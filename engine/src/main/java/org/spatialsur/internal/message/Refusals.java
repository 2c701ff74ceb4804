package org.spatialsur.internal.message;

import org.spatialsur.InputException;

/** Refuses input, with the cause and the remedy. */
public final class Refusals {
  private Refusals() {}

  /** Throws if the input makes no sense. */
  public static void refuseIf(boolean senseless, String cause, String remedy) {
    if (senseless) {
      throw new InputException(cause + "\n" + remedy);
    }
  }

  /** Throws unless an option's value keeps its rule, which follows "must be". */
  public static void require(boolean valid, OptionKey option, Object value, String rule) {
    if (!valid) {
      throw new InputException(option + " must be " + rule + ", but is " + value + ".");
    }
  }
}
