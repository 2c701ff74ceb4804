package org.spatialsur;

/** The estimator. */
public enum Method {
  /** Gaussian maximum likelihood. */
  ML("ml", "maximum likelihood"),
  /** Three-stage least squares, after a filter if the model has spatial errors. */
  THREE_SLS("3sls", "three-stage least squares"),
  /** Instruments, and moments of the errors, that allow unequal variances. */
  GMM("gmm", "generalised moments");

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

  /** Returns the covariance that it gives unless another is chosen. GMM has no classical one. */
  public CovarianceType defaultCovariance() {
    return this == GMM ? CovarianceType.ROBUST : CovarianceType.CLASSICAL;
  }

  /** Returns {@code ml}, {@code 3sls} or {@code gmm}. */
  @Override
  public String toString() {
    return word;
  }
}
