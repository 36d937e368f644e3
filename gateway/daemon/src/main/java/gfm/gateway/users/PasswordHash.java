package gfm.gateway.users;

import gfm.support.Secrets;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.util.Base64;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;

/** A salted PBKDF2 hash of a password. */
record PasswordHash(int iterations, String salt, String hash) {
  static final String ALGORITHM = "PBKDF2WithHmacSHA512";
  private static final int ITERATIONS = 210_000;
  private static final int HASH_BITS = 512;

  /** A hash that matches no password, but takes as long to check as a real one. */
  static final PasswordHash NONE = new PasswordHash(ITERATIONS, "AAAA", "");

  static PasswordHash of(String password) {
    String salt = Secrets.random(16);
    return new PasswordHash(ITERATIONS, salt, derive(ITERATIONS, salt, password));
  }

  boolean matches(String password) {
    return Secrets.same(derive(iterations, salt, password), hash);
  }

  /**
   * Returns a fast keyed hash, used to recognise a password that has already been verified. The key
   * is never stored.
   */
  String fingerprint(String key, String password) {
    return derive(1, key + salt, password);
  }

  private static String derive(int iterations, String salt, String password) {
    try {
      var spec =
          new PBEKeySpec(
              password.toCharArray(), salt.getBytes(StandardCharsets.UTF_8), iterations, HASH_BITS);
      return Base64.getEncoder()
          .encodeToString(
              SecretKeyFactory.getInstance(ALGORITHM).generateSecret(spec).getEncoded());
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e); // Every JDK has the algorithm.
    }
  }
}
