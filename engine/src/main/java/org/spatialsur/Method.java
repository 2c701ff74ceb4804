package org.spatialsur;

/** The estimator. */
public enum Method {
  /** Gaussian maximum likelihood. */
  ML("ml", "maximum likelihood"),
  /** Three-stage least squares, for models without spatial errors. */
  THREE_SLS("3sls", "three-stage least squares");

  private final String word;
  private final String description;

  Method(String word, String description) {
    this.word = word;
    this.description = description;
  }

  /** Returns its name in full, as the title of a report has it. */
  public String description() {
    return description;
  }

  /** Returns {@code ml} or {@code 3sls}. */
  @Override
  public String toString() {
    return word;
  }
}
