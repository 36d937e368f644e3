package gfm.opcua.client;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UByte;
import org.eclipse.milo.opcua.stack.core.types.enumerated.ApplicationType;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MessageSecurityMode;
import org.eclipse.milo.opcua.stack.core.types.enumerated.UserTokenType;
import org.eclipse.milo.opcua.stack.core.types.structured.ApplicationDescription;
import org.eclipse.milo.opcua.stack.core.types.structured.EndpointDescription;
import org.eclipse.milo.opcua.stack.core.types.structured.UserTokenPolicy;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LoginChoiceTest {
  private static final String POLICIES = "http://opcfoundation.org/UA/SecurityPolicy#";

  @ParameterizedTest
  @CsvSource({
    "None, None, None, true", "None, None, '', true", "None, None, Basic256Sha256, false",
    "Sign, Basic256Sha256, None, true", "Sign, Basic256Sha256, '', false",
        "SignAndEncrypt, Basic256Sha256, None, false"
  })
  void aPasswordIsExposedUnlessTheChannelOrTheTokenIsEncrypted(
      MessageSecurityMode mode, String channel, String token, boolean exposed) {
    var policy =
        new UserTokenPolicy(
            "user", UserTokenType.UserName, null, null, token.isEmpty() ? "" : POLICIES + token);
    var server =
        new ApplicationDescription(
            null, null, LocalizedText.NULL_VALUE, ApplicationType.Server, null, null, null);
    var endpoint =
        new EndpointDescription(
            null,
            server,
            ByteString.NULL_VALUE,
            mode,
            POLICIES + channel,
            new UserTokenPolicy[] {policy},
            null,
            UByte.MIN);
    assertThat(
            LoginChoice.best(List.of(endpoint), UserTokenType.UserName)
                .orElseThrow()
                .exposesPassword())
        .isEqualTo(exposed);
  }
}
