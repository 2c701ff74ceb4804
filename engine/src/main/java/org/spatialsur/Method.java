package org.spatialsur;

/** The estimator. */
public enum Method {
  /** Gaussian maximum likelihood. */
  ML("ml"),
  /** Three-stage least squares, for models without spatial errors. */
  THREE_SLS("3sls");

  private final String word;

  Method(String word) {
    this.word = word;
  }

  /** Returns {@code ml} or {@code 3sls}. */
  @Override
  public String toString() {
    return word;
  }
}
