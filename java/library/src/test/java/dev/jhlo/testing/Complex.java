package dev.jhlo.testing;

/** Complex numbers by the textbook's formulas, for moderate finite values. */
record Complex(double real, double imaginary) {
  static final Complex ZERO = new Complex(0, 0);
  static final Complex ONE = new Complex(1, 0);
  static final Complex I = new Complex(0, 1);

  static Complex polar(double radius, double angle) {
    return new Complex(radius * Math.cos(angle), radius * Math.sin(angle));
  }

  double abs() {
    return imaginary == 0 ? Math.abs(real) : Math.hypot(real, imaginary);
  }

  Complex plus(Complex other) {
    return new Complex(real + other.real, imaginary + other.imaginary);
  }

  Complex minus(Complex other) {
    return new Complex(real - other.real, imaginary - other.imaginary);
  }

  Complex times(double factor) {
    return new Complex(real * factor, imaginary * factor);
  }

  Complex times(Complex other) {
    return new Complex(
        real * other.real - imaginary * other.imaginary,
        real * other.imaginary + imaginary * other.real);
  }

  Complex over(Complex other) {
    double scale = 1 / other.abs();
    return times(other.conjugate().times(scale)).times(scale);
  }

  Complex conjugate() {
    return new Complex(real, -imaginary);
  }

  Complex exp() {
    return polar(Math.exp(real), imaginary);
  }

  Complex log() {
    return new Complex(Math.log(abs()), Math.atan2(imaginary, real));
  }

  Complex sqrt() {
    return polar(Math.sqrt(abs()), Math.atan2(imaginary, real) / 2);
  }

  Complex sinh() {
    return new Complex(
        Math.sinh(real) * Math.cos(imaginary), Math.cosh(real) * Math.sin(imaginary));
  }

  Complex cosh() {
    return new Complex(
        Math.cosh(real) * Math.cos(imaginary), Math.sinh(real) * Math.sin(imaginary));
  }

  Complex asinh() {
    return real < 0 ? times(-1).asinh().times(-1) : plus(times(this).plus(ONE).sqrt()).log();
  }
}
