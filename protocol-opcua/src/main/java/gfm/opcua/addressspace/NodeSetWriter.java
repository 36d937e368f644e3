package gfm.opcua.addressspace;

import gfm.cycle.record.State;
import gfm.opcua.model.InformationModel;
import java.io.StringWriter;
import java.util.Collection;
import java.util.Comparator;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.eclipse.milo.opcua.sdk.core.Reference;
import org.eclipse.milo.opcua.sdk.server.nodes.UaDataTypeNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaObjectNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaVariableNode;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.types.structured.Argument;
import org.eclipse.milo.opcua.stack.core.types.structured.EUInformation;
import org.eclipse.milo.opcua.stack.core.types.structured.Range;
import org.eclipse.milo.opcua.stack.core.util.Namespaces;
import org.jspecify.annotations.Nullable;

/**
 * Writes nodes as NodeSet2 XML. The only values written are the model's metadata: units, ranges,
 * arguments and enumeration strings.
 */
public final class NodeSetWriter {
  private static final String TYPES = "http://opcfoundation.org/UA/2008/02/Types.xsd";

  private final XMLStreamWriter xml;

  private NodeSetWriter(XMLStreamWriter xml) {
    this.xml = xml;
  }

  public static String write(Collection<UaNode> nodes) {
    StringWriter text = new StringWriter();
    try {
      new NodeSetWriter(XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text))
          .document(nodes);
    } catch (XMLStreamException e) {
      throw new IllegalStateException(e); // Writing to a StringWriter cannot fail.
    }
    return text + "\n";
  }

  private void document(Collection<UaNode> nodes) throws XMLStreamException {
    xml.writeStartDocument("UTF-8", "1.0");
    open("UANodeSet");
    xml.writeDefaultNamespace("http://opcfoundation.org/UA/2011/03/UANodeSet.xsd");
    open("NamespaceUris");
    leaf("Uri", InformationModel.URI);
    close(1);
    open("Models");
    open("Model", "ModelUri", InformationModel.URI, "Version", "1.0.0");
    open("RequiredModel", "ModelUri", Namespaces.OPC_UA, "Version", "1.04");
    close(3);
    for (UaNode node :
        nodes.stream().sorted(Comparator.comparing(each -> id(each.getNodeId()))).toList()) {
      xml.writeCharacters("\n");
      node(node);
    }
    xml.writeEndDocument();
    xml.close();
  }

  private void node(UaNode node) throws XMLStreamException {
    QualifiedName name = node.getBrowseName();
    open(
        "UA" + node.getNodeClass(),
        "NodeId",
        id(node.getNodeId()),
        "BrowseName",
        (name.namespaceIndex().intValue() == 0 ? "" : "1:") + name.name());
    if (node instanceof UaVariableNode variable) {
      attributes(
          "DataType",
          id(variable.getDataType()),
          "ValueRank",
          variable.getValueRank(),
          "AccessLevel",
          variable.getAccessLevel(),
          "UserAccessLevel",
          variable.getAccessLevel(),
          "Historizing",
          variable.getHistorizing());
      if (variable.getArrayDimensions() != null) {
        attributes("ArrayDimensions", variable.getArrayDimensions()[0]);
      }
    } else if (node instanceof UaObjectNode object) {
      attributes("EventNotifier", object.getEventNotifier());
    }
    leaf("DisplayName", node.getDisplayName().text());
    if (node.getDescription() != null && node.getDescription().text() != null) {
      leaf("Description", node.getDescription().text());
    }
    open("References");
    for (Reference reference : node.getReferences().stream().distinct().toList()) {
      open(
          "Reference",
          "ReferenceType",
          id(reference.getReferenceTypeId()),
          "IsForward",
          reference.isForward());
      xml.writeCharacters(
          id(
              reference
                  .getTargetNodeId()
                  .toNodeId(node.getNodeContext().getNamespaceTable())
                  .orElseThrow()));
      close(1);
    }
    close(1);
    if (node instanceof UaVariableNode variable && name.namespaceIndex().intValue() == 0) {
      value(variable.getValue().value().value());
    } else if (node instanceof UaDataTypeNode) {
      open("Definition", "Name", "1:" + name.name());
      for (State state : State.values()) {
        open("Field", "Name", state.label(), "Value", state.code());
        close(1);
      }
      close(1);
    }
    close(1);
  }

  private void value(@Nullable Object value) throws XMLStreamException {
    if (!(value instanceof Object[] || value instanceof Range || value instanceof EUInformation)) {
      return;
    }
    open("Value");
    if (value instanceof Object[] items) {
      open(items instanceof LocalizedText[] ? "ListOfLocalizedText" : "ListOfExtensionObject");
      xml.writeDefaultNamespace(TYPES);
      for (Object item : items) {
        item(item);
      }
      close(1);
    } else {
      item(value);
    }
    close(1);
  }

  private void item(Object value) throws XMLStreamException {
    if (value instanceof LocalizedText text) {
      nested("LocalizedText", "Text", text.text());
    } else if (value instanceof Range range) {
      structure("Range", NodeIds.Range_Encoding_DefaultXml);
      leaf("Low", range.getLow());
      leaf("High", range.getHigh());
      close(3);
    } else if (value instanceof EUInformation unit) {
      structure("EUInformation", NodeIds.EUInformation_Encoding_DefaultXml);
      leaf("NamespaceUri", unit.getNamespaceUri());
      leaf("UnitId", unit.getUnitId());
      nested("DisplayName", "Text", unit.getDisplayName().text());
      nested("Description", "Text", unit.getDescription().text());
      close(3);
    } else if (value instanceof Argument argument) {
      structure("Argument", NodeIds.Argument_Encoding_DefaultXml);
      leaf("Name", argument.getName());
      nested("DataType", "Identifier", id(argument.getDataType()));
      leaf("ValueRank", argument.getValueRank());
      nested("Description", "Text", argument.getDescription().text());
      close(3);
    }
  }

  /** Opens ExtensionObject, Body and the named element. The caller closes all three. */
  private void structure(String name, NodeId encoding) throws XMLStreamException {
    open("ExtensionObject");
    xml.writeDefaultNamespace(TYPES);
    nested("TypeId", "Identifier", id(encoding));
    open("Body");
    open(name);
  }

  private void nested(String outer, String inner, @Nullable Object text) throws XMLStreamException {
    open(outer);
    leaf(inner, text);
    close(1);
  }

  private void leaf(String name, @Nullable Object text) throws XMLStreamException {
    open(name);
    xml.writeCharacters(String.valueOf(text));
    close(1);
  }

  private void open(String name, Object... attributes) throws XMLStreamException {
    xml.writeStartElement(name);
    attributes(attributes);
  }

  private void attributes(Object... namesAndValues) throws XMLStreamException {
    for (int i = 0; i < namesAndValues.length; i += 2) {
      xml.writeAttribute(namesAndValues[i].toString(), namesAndValues[i + 1].toString());
    }
  }

  private void close(int elements) throws XMLStreamException {
    for (int i = 0; i < elements; i++) {
      xml.writeEndElement();
    }
  }

  /** Formats a node id. In the file, the gateway's namespace always has index 1. */
  private static String id(NodeId id) {
    return id.getNamespaceIndex().intValue() == 0
        ? "i=" + id.getIdentifier()
        : "ns=1;s=" + id.getIdentifier();
  }
}
