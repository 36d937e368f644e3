package gfm.opcua.model;

import gfm.station.audit.Refusal;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.jspecify.annotations.Nullable;

/** The data types of the gateway's variables. */
public enum ValueType {
  DOUBLE("Double", NodeIds.Double, Double.class),
  BOOLEAN("Boolean", NodeIds.Boolean, Boolean.class),
  STRING("String", NodeIds.String, String.class),
  TIME("DateTime", NodeIds.DateTime, DateTime.class),
  /** The gateway's own enumeration, which is encoded as an Int32. */
  STATE("State", NodeIds.Int32, Integer.class),
  DOUBLES("Double[6]", NodeIds.Double, Double[].class),
  STRINGS("String[]", NodeIds.String, String[].class);

  private final String label;
  private final int wireType;
  private final Class<?> javaType;

  ValueType(String label, NodeId wireType, Class<?> javaType) {
    this.label = label;
    this.wireType = ((UInteger) wireType.getIdentifier()).intValue();
    this.javaType = javaType;
  }

  public String label() {
    return label;
  }

  public NodeId wireType() {
    return new NodeId(0, wireType);
  }

  public boolean isArray() {
    return javaType.isArray();
  }

  /**
   * Returns the value if it has exactly this type, and refuses it otherwise. Milo's own check would
   * allow an array to be written to a scalar.
   */
  Object require(@Nullable Object value) throws Refusal {
    if (value == null
        || !javaType.isInstance(value)
        || (value instanceof Double[] six && six.length != 6)) {
      String given =
          value == null
              ? "an empty value"
              : value instanceof Object[] array
                  ? "an array of " + array.length
                  : value instanceof Integer ? "an Int32" : "a " + value.getClass().getSimpleName();
      throw new Refusal(
          Refusal.Kind.INVALID, "The value must be a " + label + ", not " + given + ".");
    }
    return value;
  }
}
