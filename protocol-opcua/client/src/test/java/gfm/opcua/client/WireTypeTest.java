package gfm.opcua.client;

import static org.assertj.core.api.Assertions.assertThat;

import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.OpcUaDataType;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class WireTypeTest {
  private static final DataValue EMPTY = new DataValue(Variant.NULL_VALUE);

  @ParameterizedTest
  @EnumSource
  void typeMatchesTheStandardTypeOfTheSameName(WireType type) {
    OpcUaDataType sent = type.variant(1).orElseThrow().getDataType().orElseThrow();

    assertThat(sent.name()).isEqualToIgnoringCase(type.name());
    assertThat(WireType.of(valueOf(sent.getNodeId()), EMPTY)).hasValue(type);
  }

  @Test
  void valueDecidesOnlyIfTheDataTypeIsASubtype() {
    assertThat(WireType.of(valueOf(NodeIds.Duration), valueOf(2.5))).hasValue(WireType.DOUBLE);
    assertThat(WireType.of(valueOf(new NodeId(2, 1)), valueOf(7))).hasValue(WireType.INT32);
    assertThat(WireType.of(valueOf(NodeIds.Float), valueOf(2.5))).hasValue(WireType.FLOAT);
    assertThat(WireType.of(valueOf(NodeIds.String), valueOf("50"))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "SBYTE, -128, 127",
    "BYTE, 0, 255",
    "INT16, -32768, 32767",
    "UINT16, 0, 65535",
    "INT32, -2147483648, 2147483647",
    "UINT32, 0, 4294967295"
  })
  void integerIsSentUpToItsLimitsAndNeverWraps(WireType type, double min, double max) {
    assertThat(sent(type, min - 0.4)).isEqualTo(min);
    assertThat(sent(type, max + 0.4)).isEqualTo(max);
    assertThat(type.variant(min - 0.6)).isEmpty();
    assertThat(type.variant(max + 0.6)).isEmpty();
  }

  @Test
  void otherTypesRefuseWhatTheyCannotHold() {
    assertThat(WireType.BOOLEAN.variant(2)).isEmpty();
    assertThat(WireType.INT64.variant(1e19)).isEmpty();
    assertThat(WireType.UINT64.variant(-1)).isEmpty();
    assertThat(WireType.FLOAT.variant(1e39)).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void numberThatIsNotFiniteIsNeverSent(WireType type) {
    assertThat(type.variant(Double.NaN)).isEmpty();
    assertThat(type.variant(Double.POSITIVE_INFINITY)).isEmpty();
    assertThat(type.variant(Double.NEGATIVE_INFINITY)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "INT16, -7.6, -8",
    "UINT16, 5000.5, 5000",
    "INT32, -1.5, -2",
    "FLOAT, 16777217, 16777216",
    "DOUBLE, 0.1, 0.1"
  })
  void nearestIsTheNumberThatIsSent(WireType type, double value, double expected) {
    assertThat(type.nearest(value)).isEqualTo(expected);
    assertThat(sent(type, value)).isEqualTo(expected);
  }

  private static double sent(WireType type, double value) {
    return type.variant(value).map(variant -> (Number) variant.value()).orElseThrow().doubleValue();
  }

  private static DataValue valueOf(Object value) {
    return new DataValue(new Variant(value));
  }
}
