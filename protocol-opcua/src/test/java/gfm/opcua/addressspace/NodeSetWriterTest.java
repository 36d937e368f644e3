package gfm.opcua.addressspace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathFactory;
import org.eclipse.milo.opcua.sdk.core.AccessLevel;
import org.eclipse.milo.opcua.sdk.core.Reference;
import org.eclipse.milo.opcua.sdk.server.NodeManager;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.UaNodeManager;
import org.eclipse.milo.opcua.sdk.server.nodes.UaDataTypeNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaNode;
import org.eclipse.milo.opcua.sdk.server.nodes.UaNodeContext;
import org.eclipse.milo.opcua.sdk.server.nodes.UaVariableNode;
import org.eclipse.milo.opcua.stack.core.NamespaceTable;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.structured.Argument;
import org.eclipse.milo.opcua.stack.core.types.structured.EUInformation;
import org.eclipse.milo.opcua.stack.core.types.structured.Range;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.w3c.dom.Document;
import org.xml.sax.InputSource;

/**
 * Reads the export back with the JDK's parser. The numeric ids are those of the OPC UA standard.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class NodeSetWriterTest {
  /** The namespace's index in a running server, which is not its index in the file. */
  private static final int INDEX = 2;

  private static final String DESCRIPTION = "ω < 1 & \"p\" > 0";

  private final Document nodeSet;

  NodeSetWriterTest() throws Exception {
    UaNodeContext context = context();
    UaVariableNode power =
        variable(context, "P", new QualifiedName(INDEX, "P"), new Range(0.0, 1.0));
    power.setDataType(NodeIds.Double);
    power.setAccessLevel(AccessLevel.toValue(AccessLevel.READ_WRITE));
    power.setHistorizing(true);
    UaNode range =
        variable(context, "P.EURange", new QualifiedName(0, "EURange"), new Range(-1.5, 2.0));
    power.addReference(
        new Reference(power.getNodeId(), NodeIds.HasProperty, range.getNodeId().expanded(), true));
    variable(
        context,
        "P.Unit",
        new QualifiedName(0, "EngineeringUnits"),
        new EUInformation(
            "urn:test:units", 5723220, LocalizedText.english("W"), LocalizedText.english("watt")));
    variable(
        context,
        "Lock.Inputs",
        new QualifiedName(0, "InputArguments"),
        new Argument[] {
          new Argument("seconds", NodeIds.Double, -1, null, LocalizedText.english("How long"))
        });
    context
        .getNodeManager()
        .addNode(
            new UaDataTypeNode(
                context,
                new NodeId(INDEX, "State"),
                new QualifiedName(INDEX, "State"),
                LocalizedText.english("State"),
                LocalizedText.NULL_VALUE,
                uint(0),
                uint(0),
                false) {
              @Override
              public List<Reference> getReferences() {
                return context.getNodeManager().getReferences(getNodeId());
              }
            });

    String xml = NodeSetWriter.write(((UaNodeManager) context.getNodeManager()).getNodes());
    nodeSet =
        DocumentBuilderFactory.newDefaultInstance()
            .newDocumentBuilder()
            .parse(new InputSource(new StringReader(xml)));
  }

  @Test
  void headerNamesTheSchemaAndTheNamespace() throws Exception {
    assertThat(nodeSet.getDocumentElement().getAttribute("xmlns"))
        .isEqualTo("http://opcfoundation.org/UA/2011/03/UANodeSet.xsd");
    assertThat(at("/UANodeSet/", "NamespaceUris/Uri", "Models/Model/RequiredModel/@ModelUri"))
        .containsExactly("urn:gfm-gateway", "http://opcfoundation.org/UA/");
  }

  @Test
  void variableKeepsItsAttributesAndTextButNotItsValue() throws Exception {
    assertThat(
            at(
                node("P"),
                "@BrowseName",
                "@DataType",
                "@AccessLevel",
                "@Historizing",
                "Description",
                "Value"))
        .containsExactly("1:P", "i=11", "3", "true", DESCRIPTION, "");
  }

  @Test
  void referenceIsWrittenAtBothEnds() throws Exception {
    String hasProperty = "References/Reference[@ReferenceType='i=46']/";

    assertThat(at(node("P") + hasProperty, "@IsForward", "."))
        .containsExactly("true", "ns=1;s=P.EURange");
    assertThat(at(node("P.EURange") + hasProperty, "@IsForward", "."))
        .containsExactly("false", "ns=1;s=P");
  }

  @Test
  void rangeUnitAndArgumentsUseTheStandardXmlEncodings() throws Exception {
    assertThat(
            at(
                node("P.EURange") + "Value/ExtensionObject/",
                "TypeId/Identifier",
                "Body/Range/Low",
                "Body/Range/High"))
        .containsExactly("i=885", "-1.5", "2.0");
    assertThat(
            at(
                node("P.Unit") + "Value/ExtensionObject/",
                "TypeId/Identifier",
                "Body/EUInformation/UnitId",
                "Body/EUInformation/DisplayName/Text"))
        .containsExactly("i=888", "5723220", "W");
    assertThat(
            at(
                node("Lock.Inputs") + "Value/ListOfExtensionObject/ExtensionObject/",
                "TypeId/Identifier",
                "Body/Argument/Name",
                "Body/Argument/DataType/Identifier"))
        .containsExactly("i=297", "seconds", "i=11");
  }

  @Test
  void stateEnumerationHasTheReleasedCodes() throws Exception {
    assertThat(
            at(
                "/UANodeSet/UADataType/Definition/",
                "@Name",
                "Field[@Name='Idle']/@Value",
                "Field[@Name='Running']/@Value"))
        .containsExactly("1:State", "0", "2");
  }

  private static String node(String identifier) {
    return "/UANodeSet/UAVariable[@NodeId='ns=1;s=" + identifier + "']/";
  }

  private List<String> at(String parent, String... paths) throws Exception {
    List<String> texts = new ArrayList<>();
    for (String path : paths) {
      texts.add(XPathFactory.newDefaultInstance().newXPath().evaluate(parent + path, nodeSet));
    }
    return texts;
  }

  private static UaVariableNode variable(
      UaNodeContext context, String identifier, QualifiedName name, Object value) {
    var node =
        new UaVariableNode(
            context,
            new NodeId(INDEX, identifier),
            name,
            LocalizedText.english(identifier),
            LocalizedText.english(DESCRIPTION),
            uint(0),
            uint(0)) {
          @Override
          public List<Reference> getReferences() {
            return context.getNodeManager().getReferences(getNodeId());
          }
        };
    node.setValue(new DataValue(new Variant(value)));
    context.getNodeManager().addNode(node);
    return node;
  }

  /** A server takes seconds to build, so the nodes get a context without one. */
  private static UaNodeContext context() {
    var namespaces = new NamespaceTable("urn:test:server", "urn:gfm-gateway");
    var nodes = new UaNodeManager();
    return new UaNodeContext() {
      @Override
      public OpcUaServer getServer() {
        throw new UnsupportedOperationException("there is no server");
      }

      @Override
      public NamespaceTable getNamespaceTable() {
        return namespaces;
      }

      @Override
      public NodeManager<UaNode> getNodeManager() {
        return nodes;
      }
    };
  }
}
