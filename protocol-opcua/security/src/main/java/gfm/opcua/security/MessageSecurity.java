package gfm.opcua.security;

import java.util.List;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MessageSecurityMode;

/** How OPC UA messages are protected. */
public enum MessageSecurity {
  SIGN_AND_ENCRYPT,
  SIGN,
  NONE;

  public MessageSecurityMode mode() {
    return switch (this) {
      case SIGN_AND_ENCRYPT -> MessageSecurityMode.SignAndEncrypt;
      case SIGN -> MessageSecurityMode.Sign;
      case NONE -> MessageSecurityMode.None;
    };
  }

  /** Returns the security policies for this mode, without the deprecated ones. */
  public List<SecurityPolicy> policies() {
    return this == NONE
        ? List.of(SecurityPolicy.None)
        : List.of(
            SecurityPolicy.Basic256Sha256,
            SecurityPolicy.Aes128_Sha256_RsaOaep,
            SecurityPolicy.Aes256_Sha256_RsaPss);
  }
}
