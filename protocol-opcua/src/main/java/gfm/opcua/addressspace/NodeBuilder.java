package gfm.opcua.addressspace;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ubyte;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import gfm.cycle.parameter.Unit;
import gfm.cycle.record.State;
import gfm.opcua.model.InformationModel;
import gfm.opcua.model.ModelMethod;
import gfm.opcua.model.ModelVariable;
import gfm.opcua.model.ValueType;
import gfm.support.Text;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.sdk.core.AccessLevel;
import org.eclipse.milo.opcua.sdk.core.Reference;
import org.eclipse.milo.opcua.sdk.core.ValueRanks;
import org.eclipse.milo.opcua.sdk.server.nodes.UaDataTypeNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaMethodNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaNodeContext;
import org.eclipse.milo.opcua.sdk.server.nodes.UaObjectNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaObjectTypeNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaVariableNode;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UByte;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UShort;
import org.eclipse.milo.opcua.stack.core.types.structured.Argument;
import org.eclipse.milo.opcua.stack.core.types.structured.EUInformation;
import org.eclipse.milo.opcua.stack.core.types.structured.EnumDefinition;
import org.eclipse.milo.opcua.stack.core.types.structured.EnumField;
import org.eclipse.milo.opcua.stack.core.types.structured.Range;

/**
 * Builds the model's nodes twice: as the instance declarations of ConverterType, and as the one
 * instance of that type.
 */
final class NodeBuilder {
  static final String TYPE = "ConverterType";
  private static final String STATE_TYPE = "State";
  private static final String UNECE = "http://www.opcfoundation.org/UA/units/un/cefact";

  /** The EventNotifier bits SubscribeToEvents and HistoryRead. */
  static final UByte EVENTS_AND_HISTORY = ubyte(5);

  private final UaNodeContext context;
  private final UShort namespace;
  private final boolean buildingType;

  private NodeBuilder(UaNodeContext context, UShort namespace, boolean buildingType) {
    this.context = context;
    this.namespace = namespace;
    this.buildingType = buildingType;
  }

  static void build(InformationModel model, UaNodeContext context, UShort namespace) {
    for (boolean buildingType : new boolean[] {true, false}) {
      NodeBuilder builder = new NodeBuilder(context, namespace, buildingType);
      builder.addRoot();
      model.tags().values().forEach(builder::addVariable);
      model.operations().values().forEach(builder::addMethod);
    }
  }

  private void addRoot() {
    LocalizedText description =
        LocalizedText.english(InformationModel.describeObject(InformationModel.ROOT));
    if (buildingType) {
      addStateType();
      add(
          new UaObjectTypeNode(
              context,
              id(InformationModel.ROOT),
              name(TYPE),
              LocalizedText.english(TYPE),
              description,
              uint(0),
              uint(0),
              false),
          NodeIds.HasSubtype,
          NodeIds.BaseObjectType);
      return;
    }
    UaNode root =
        new UaObjectNode(
            context,
            id(InformationModel.ROOT),
            name(InformationModel.ROOT),
            LocalizedText.english(InformationModel.ROOT),
            description,
            uint(0),
            uint(0),
            EVENTS_AND_HISTORY);
    add(root, NodeIds.Organizes, NodeIds.ObjectsFolder);
    root.addReference(
        new Reference(root.getNodeId(), NodeIds.HasNotifier, NodeIds.Server.expanded(), false));
    addForwardReference(root, NodeIds.HasTypeDefinition, new NodeId(namespace, TYPE));
  }

  private void addStateType() {
    var type =
        new UaDataTypeNode(
            context,
            new NodeId(namespace, STATE_TYPE),
            name(STATE_TYPE),
            LocalizedText.english(STATE_TYPE),
            LocalizedText.english("The supervisor's states"),
            uint(0),
            uint(0),
            false);
    type.setDataTypeDefinition(
        new EnumDefinition(
            Stream.of(State.values())
                .map(
                    state ->
                        new EnumField(
                            (long) state.code(),
                            LocalizedText.english(state.label()),
                            LocalizedText.NULL_VALUE,
                            state.label()))
                .toArray(EnumField[]::new)));
    add(type, NodeIds.HasSubtype, NodeIds.Enumeration);
    addProperty(
        type,
        "EnumStrings",
        NodeIds.LocalizedText,
        Stream.of(State.values())
            .map(state -> LocalizedText.english(state.label()))
            .toArray(LocalizedText[]::new));
  }

  private void addVariable(ModelVariable tag) {
    String name = InformationModel.nameOf(tag.path());
    var node =
        new UaVariableNode(
            context,
            id(tag.path()),
            name(name),
            LocalizedText.english(name),
            LocalizedText.english(tag.description()),
            uint(0),
            uint(0));
    node.setDataType(
        tag.type() == ValueType.STATE ? new NodeId(namespace, STATE_TYPE) : tag.type().wireType());
    node.setValueRank(tag.type().isArray() ? ValueRanks.OneDimension : ValueRanks.Scalar);
    node.setArrayDimensions(
        tag.type().isArray()
            ? new UInteger[] {uint(tag.type() == ValueType.DOUBLES ? 6 : 0)}
            : null);
    node.setAccessLevel(accessLevel(tag, tag.writer() != null));
    node.setUserAccessLevel(accessLevel(tag, false));
    node.setHistorizing(tag.recorded() != null);
    // Milo grants a sampling interval of 0 (every cycle) only if this minimum is 0.
    node.setMinimumSamplingInterval(0.0);
    addMember(node, tag.path());
    var range = tag.range();
    boolean hasUnit = tag.unit() != Unit.NONE;
    addForwardReference(
        node,
        NodeIds.HasTypeDefinition,
        range != null
            ? NodeIds.AnalogItemType
            : hasUnit ? NodeIds.AnalogUnitType : NodeIds.BaseDataVariableType);
    if (range != null) {
      addProperty(node, "EURange", NodeIds.Range, new Range(range.min(), range.max()));
    }
    if (hasUnit) {
      addProperty(node, "EngineeringUnits", NodeIds.EUInformation, engineeringUnit(tag.unit()));
    }
  }

  static UByte accessLevel(ModelVariable tag, boolean writable) {
    Set<AccessLevel> levels =
        EnumSet.copyOf(writable ? AccessLevel.READ_WRITE : AccessLevel.READ_ONLY);
    if (tag.recorded() != null) {
      levels.add(AccessLevel.HistoryRead);
    }
    return AccessLevel.toValue(levels);
  }

  private void addMethod(ModelMethod operation) {
    String name = InformationModel.nameOf(operation.path());
    var node =
        new UaMethodNode(
            context,
            id(operation.path()),
            name(name),
            LocalizedText.english(name),
            LocalizedText.english(operation.description()),
            uint(0),
            uint(0),
            !buildingType,
            false);
    addMember(node, operation.path());
    addArguments(node, "InputArguments", operation.inputs());
    addArguments(node, "OutputArguments", operation.outputs());
  }

  private void addArguments(UaNode method, String property, List<ModelMethod.Field> fields) {
    if (!fields.isEmpty()) {
      addProperty(
          method,
          property,
          NodeIds.Argument,
          fields.stream()
              .map(
                  field ->
                      new Argument(
                          field.name(),
                          field.type().wireType(),
                          ValueRanks.Scalar,
                          null,
                          LocalizedText.english(field.description())))
              .toArray(Argument[]::new));
    }
  }

  /** Adds a node under its parent object, and creates that object if it does not exist yet. */
  private void addMember(UaNode node, String path) {
    String parent = InformationModel.parentOf(path);
    if (!context.getNodeManager().containsNode(id(parent))) {
      String name = InformationModel.nameOf(parent);
      UaNode object =
          new UaObjectNode(
              context,
              id(parent),
              name(name),
              LocalizedText.english(name),
              LocalizedText.english(InformationModel.describeObject(parent)),
              uint(0),
              uint(0),
              ubyte(0));
      addMember(object, parent);
      addForwardReference(object, NodeIds.HasTypeDefinition, NodeIds.BaseObjectType);
    }
    add(node, NodeIds.HasComponent, id(parent));
    if (buildingType) {
      addForwardReference(node, NodeIds.HasModellingRule, NodeIds.ModellingRule_Mandatory);
    }
  }

  private void addProperty(UaNode owner, String name, NodeId dataType, Object value) {
    var node =
        new UaVariableNode(
            context,
            new NodeId(namespace, owner.getNodeId().getIdentifier() + "." + name),
            new QualifiedName(0, name),
            LocalizedText.english(name),
            LocalizedText.NULL_VALUE,
            uint(0),
            uint(0));
    node.setDataType(dataType);
    node.setValueRank(value instanceof Object[] ? ValueRanks.OneDimension : ValueRanks.Scalar);
    node.setValue(new DataValue(new Variant(value)));
    add(node, NodeIds.HasProperty, owner.getNodeId());
    addForwardReference(node, NodeIds.HasTypeDefinition, NodeIds.PropertyType);
    if (buildingType && !(owner instanceof UaDataTypeNode)) {
      addForwardReference(node, NodeIds.HasModellingRule, NodeIds.ModellingRule_Mandatory);
    }
  }

  private void add(UaNode node, NodeId reference, NodeId parent) {
    context.getNodeManager().addNode(node);
    node.addReference(new Reference(node.getNodeId(), reference, parent.expanded(), false));
  }

  private static void addForwardReference(UaNode node, NodeId reference, NodeId target) {
    node.addReference(new Reference(node.getNodeId(), reference, target.expanded(), true));
  }

  private NodeId id(String path) {
    return new NodeId(
        namespace,
        !buildingType ? path : path.equals(InformationModel.ROOT) ? TYPE : TYPE + "." + path);
  }

  private QualifiedName name(String name) {
    return new QualifiedName(namespace, name);
  }

  /**
   * The UnitId is the UN/ECE code, packed with one byte for each character. Per unit uses C62, the
   * code for "one".
   */
  private static EUInformation engineeringUnit(Unit unit) {
    String code =
        switch (unit) {
          case NONE, PER_UNIT -> "C62";
          case RADIAN -> "C81";
          case SECOND -> "SEC";
          case PER_SECOND -> "C97";
          case WATT -> "WTT";
          case VAR -> "D44";
          case VOLT -> "VLT";
          case AMPERE -> "AMP";
          case HERTZ -> "HTZ";
        };
    return new EUInformation(
        UNECE,
        code.chars().reduce(0, (id, letter) -> id << 8 | letter),
        LocalizedText.english(unit.symbol()),
        LocalizedText.english(Text.key(unit).replace('-', ' ')));
  }
}
