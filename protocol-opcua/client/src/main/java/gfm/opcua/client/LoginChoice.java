package gfm.opcua.client;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MessageSecurityMode;
import org.eclipse.milo.opcua.stack.core.types.enumerated.UserTokenType;
import org.eclipse.milo.opcua.stack.core.types.structured.EndpointDescription;
import org.eclipse.milo.opcua.stack.core.types.structured.UserTokenPolicy;

/** An endpoint, and one of the ways to log in that it offers. */
record LoginChoice(EndpointDescription endpoint, UserTokenPolicy token) {
  /** The server's first offer of this type, unless a later one protects the password better. */
  static Optional<LoginChoice> best(List<EndpointDescription> endpoints, UserTokenType type) {
    return endpoints.stream()
        .flatMap(
            endpoint ->
                Stream.ofNullable(endpoint.getUserIdentityTokens())
                    .flatMap(Stream::of)
                    .map(token -> new LoginChoice(endpoint, token)))
        .filter(choice -> choice.token().getTokenType() == type)
        .filter(choice -> type == UserTokenType.Anonymous || choice.policy().isPresent())
        .min(Comparator.comparing(LoginChoice::exposesPassword));
  }

  /** Whether anyone on the network could read the password. Signing a channel hides nothing. */
  boolean exposesPassword() {
    return token.getTokenType() == UserTokenType.UserName
        && endpoint.getSecurityMode() != MessageSecurityMode.SignAndEncrypt
        && policy().orElse(SecurityPolicy.None) == SecurityPolicy.None;
  }

  /** A token without a policy has its endpoint's. Empty for one that Milo does not know. */
  private Optional<SecurityPolicy> policy() {
    String own = token.getSecurityPolicyUri();
    String uri = own == null || own.isEmpty() ? endpoint.getSecurityPolicyUri() : own;
    return Stream.of(SecurityPolicy.values()).filter(each -> each.getUri().equals(uri)).findFirst();
  }
}
