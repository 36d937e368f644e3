package gfm.opcua.security;

import java.security.Provider;
import java.security.Security;
import java.util.Set;
import org.bouncycastle.jce.provider.BouncyCastleProvider;
import org.jspecify.annotations.Nullable;

/**
 * Provides the two algorithms of Aes256_Sha256_RsaPss, which Milo requests by their Bouncy Castle
 * names. Bouncy Castle takes half a second to load, so it is loaded only when one of them is first
 * requested.
 */
public final class PssProvider extends Provider {
  private static final long serialVersionUID = 1;
  private static final String NAME = "gfm-pss";
  private static final Set<String> SERVICES = Set.of("Signature SHA256withRSA/PSS", "Cipher RSA");

  private static final class OnFirstUse {
    static final Provider BOUNCY_CASTLE = new BouncyCastleProvider();
  }

  private PssProvider() {
    super(NAME, "1", "RSA-PSS and RSA-OAEP for OPC UA");
  }

  /**
   * Adds this provider with the lowest priority, so that the JDK's own algorithms are preferred.
   */
  public static synchronized void register() {
    if (Security.getProvider(NAME) == null) {
      Security.addProvider(new PssProvider());
    }
  }

  @Override
  @SuppressWarnings("UnsynchronizedOverridesSynchronized") // This class has no state to guard.
  public @Nullable Service getService(String type, String algorithm) {
    return SERVICES.contains(type + " " + algorithm)
        ? OnFirstUse.BOUNCY_CASTLE.getService(type, algorithm)
        : null;
  }
}
