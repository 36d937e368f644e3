package gfm.control;

/** A complex number: a pole in 1/s, or a phasor. */
public record Complex(double re, double im) {
  public static Complex polar(double magnitude, double angleRadians) {
    return new Complex(magnitude * Math.cos(angleRadians), magnitude * Math.sin(angleRadians));
  }

  public double abs() {
    return Math.hypot(re, im);
  }

  /** The damping ratio of a pole at this place: ξ = −Re s / |s|. */
  public double damping() {
    return abs() == 0 ? 0 : -re / abs();
  }

  public double arg() {
    return Math.atan2(im, re);
  }

  public Complex plus(Complex other) {
    return new Complex(re + other.re, im + other.im);
  }

  Complex plus(double real) {
    return new Complex(re + real, im);
  }

  public Complex minus(Complex other) {
    return new Complex(re - other.re, im - other.im);
  }

  public Complex times(Complex other) {
    return new Complex(re * other.re - im * other.im, re * other.im + im * other.re);
  }

  public Complex times(double factor) {
    return new Complex(re * factor, im * factor);
  }

  public Complex over(Complex other) {
    return times(new Complex(other.re, -other.im))
        .times(1 / (other.re * other.re + other.im * other.im));
  }

  Complex exp() {
    return polar(Math.exp(re), im);
  }

  Complex log() {
    return new Complex(Math.log(abs()), arg());
  }

  Complex sqrt() {
    return polar(Math.sqrt(abs()), arg() / 2);
  }

  Complex conjugate() {
    return new Complex(re, -im);
  }
}
