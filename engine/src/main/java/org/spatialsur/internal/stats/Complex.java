package org.spatialsur.internal.stats;

/** A complex number, as the eigenvalues of an asymmetric W are. */
public record Complex(double real, double imaginary) {
  public static final Complex ZERO = new Complex(0, 0);
  public static final Complex ONE = new Complex(1, 0);

  public Complex plus(Complex other) {
    return new Complex(real + other.real, imaginary + other.imaginary);
  }

  public Complex times(double factor) {
    return new Complex(factor * real, factor * imaginary);
  }

  public Complex times(Complex other) {
    return new Complex(
        real * other.real - imaginary * other.imaginary,
        real * other.imaginary + imaginary * other.real);
  }

  public Complex reciprocal() {
    double square = real * real + imaginary * imaginary;
    return new Complex(real / square, -imaginary / square);
  }
}
