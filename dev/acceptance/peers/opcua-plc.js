// A PLC that keeps its values in arrays, as a node-opcua server: opcua-plc.js PORT PKI
// It applies the items of each Write backwards, as the standard allows.
// The line "report" prints what was written since the last one, with a bar between two Writes.
import { createInterface } from "node:readline";
import { createRequire } from "node:module";

const ua = createRequire(import.meta.url)("node-opcua");
const [port, pki] = process.argv.slice(2);
const server = new ua.OPCUAServer({
  port: Number(port),
  host: "127.0.0.1",
  hostname: "127.0.0.1",
  userManager: { isValidUser: (user, password) => user === "gateway" && password === "plc secret" },
  serverCertificateManager: new ua.OPCUACertificateManager({ rootFolder: pki, automaticallyAcceptUnknownCertificate: true }),
  userCertificateManager: new ua.OPCUACertificateManager({ rootFolder: `${pki}/users` }),
});
await server.initialize();
const namespace = server.engine.addressSpace.registerNamespace("urn:plc");
let events = [];

function add(name, dataType, value) {
  const isArray = Array.isArray(value);
  const node = namespace.addVariable({ organizedBy: "i=85", browseName: name, nodeId: `s=${name}`, dataType, valueRank: isArray ? 1 : -1 });
  node.setValueFromSource({ dataType, arrayType: isArray ? ua.VariantArrayType.Array : ua.VariantArrayType.Scalar, value });
  return node;
}

add("Measured", "Float", [0, 1500.5, -250, 200]);
add("Status", "UInt16", [0, 2]);
add("Commands", "Float", [7, 50, 200, 9]);
add("Pair", "Float", [50, 200]);
add("Frequency", "Float", 50);
add("Voltage", "Float", 200);
for (const name of ["Enable", "Commit"]) add(name, "Boolean", false);

/** As some PLCs do, this refuses to write a part of the array Pair. */
async function apply(context, item) {
  const name = item.nodeId.value;
  if (name === "Pair" && item.indexRange?.isDefined()) return ua.StatusCodes.BadWriteNotSupported;
  const node = server.engine.addressSpace.findNode(item.nodeId);
  const status = await node.writeAttribute(context, item);
  if (status.isGood()) events.at(-1).push(`${name}=${node.readValue().value.value}`);
  return status;
}

server.engine.write = async (context, items) => {
  events.push([]);
  const results = [];
  for (const item of items.toReversed()) results.unshift(await apply(context, item));
  return results;
};

// Every endpoint offers first to take a password as it is. Only the signed ones will also take it encrypted.
for (const endpoint of server.endpoints[0].endpointDescriptions()) {
  const token = (policyId, securityPolicyUri) => new ua.UserTokenPolicy({ policyId, securityPolicyUri, tokenType: ua.UserTokenType.UserName });
  endpoint.userIdentityTokens = [
    ...endpoint.userIdentityTokens.filter((each) => each.tokenType === ua.UserTokenType.Anonymous),
    token("clear", ua.SecurityPolicy.None),
    ...(endpoint.securityMode === ua.MessageSecurityMode.Sign ? [token("encrypted", ua.SecurityPolicy.Basic256Sha256)] : []),
  ];
}
server.on("request", ({ userIdentityToken: token }) => {
  if (token?.password) events.push([token.password.includes("plc secret") ? "plain password" : "encrypted password"]);
});

await server.start();
console.log("listening");
createInterface({ input: process.stdin })
  .on("line", () => {
    console.log(`written:${events.map((write) => write.join(" ")).join(" | ")}`);
    events = [];
  })
  .on("close", () => process.exit(0));
