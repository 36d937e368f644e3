package gfm.simulator;

/** A complex number: a space vector, or an impedance. */
record Phasor(double re, double im) {
  static final Phasor ZERO = new Phasor(0, 0);

  static Phasor polar(double magnitude, double radians) {
    return new Phasor(magnitude * Math.cos(radians), magnitude * Math.sin(radians));
  }

  Phasor plus(Phasor other) {
    return new Phasor(re + other.re, im + other.im);
  }

  Phasor minus(Phasor other) {
    return new Phasor(re - other.re, im - other.im);
  }

  Phasor times(double factor) {
    return new Phasor(re * factor, im * factor);
  }

  Phasor times(Phasor other) {
    return new Phasor(re * other.re - im * other.im, re * other.im + im * other.re);
  }

  Phasor over(Phasor other) {
    return times(other.conjugate()).times(1 / (other.re * other.re + other.im * other.im));
  }

  Phasor conjugate() {
    return new Phasor(re, -im);
  }

  /** Multiplies by j and by this factor. */
  Phasor timesJ(double factor) {
    return new Phasor(-im * factor, re * factor);
  }

  /** Moves this fraction of the way to the target, which is one step of a low-pass filter. */
  Phasor towards(Phasor target, double share) {
    return plus(target.minus(this).times(share));
  }

  double abs() {
    return Math.sqrt(re * re + im * im);
  }

  double radians() {
    return Math.atan2(im, re);
  }
}
