package gfm.profileimport;

/**
 * A value, and how sure it is.
 *
 * @param doubt what was assumed, and how to settle it; empty if the table or the user gave the
 *     value
 */
record Decision<T>(T value, String doubt) {
  static <T> Decision<T> sure(T value) {
    return new Decision<>(value, "");
  }
}
