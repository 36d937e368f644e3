// An inverter on a 0.1 pu line as a node-opcua server: opcua-device.js PORT PKI [restarted]
// It is awkward on purpose: two connections, a host name that does not resolve, and Float nodes
// that refuse timestamps. Restarted, its namespace has moved and its nodes come late.
import { createInterface } from "node:readline";
import { createRequire } from "node:module";

const ua = createRequire(import.meta.url)("node-opcua");
const [port, pki, restarted] = process.argv.slice(2);
const written = { FrequencyRef: 50, VoltageRef: 200, Enable: false, Heartbeat: 0 };
let delta = 0;
let last = performance.now();
let sensorFailed = false;

function measure() {
  const now = performance.now();
  delta = written.Enable ? delta + (2 * Math.PI * (written.FrequencyRef - 50) * (now - last)) / 1000 : 0;
  last = now;
  const v = written.Enable ? written.VoltageRef / 200 : 1;
  return { P: 50_000 * v * Math.sin(delta) + Math.random(), Q: 50_000 * v * (v - Math.cos(delta)), V: 200 * v, F: 50 };
}

function addNodes(namespace) {
  const add = (name, dataType, value) =>
    namespace.addVariable({ organizedBy: "i=85", browseName: name, nodeId: `s=${name}`, dataType, minimumSamplingInterval: 1, value });
  for (const name of ["P", "Q", "V", "F"]) {
    add(name, "Double", {
      timestamped_get: () =>
        new ua.DataValue({
          value: { dataType: "Double", value: measure()[name] },
          statusCode: sensorFailed && name === "Q" ? ua.StatusCodes.BadSensorFailure : ua.StatusCodes.Good,
          sourceTimestamp: new Date(),
        }),
    });
  }
  for (const [name, dataType] of Object.entries({ FrequencyRef: "Float", VoltageRef: "Float", Enable: "Boolean", Heartbeat: "UInt16" })) {
    const node = add(name, dataType, { get: () => new ua.Variant({ dataType, value: written[name] }), set: () => ua.StatusCodes.Good });
    node.writeAttribute = (_context, { value }, done) => {
      if (value.sourceTimestamp || value.serverTimestamp) return done(null, ua.StatusCodes.BadWriteNotSupported);
      if (value.value.dataType !== ua.DataType[dataType]) return done(null, ua.StatusCodes.BadTypeMismatch);
      measure();
      written[name] = value.value.value;
      return done(null, ua.StatusCodes.Good);
    };
  }
}

const server = new ua.OPCUAServer({
  port: Number(port),
  host: "127.0.0.1",
  hostname: "inverter.invalid",
  maxConnectionsPerEndpoint: 2,
  allowAnonymous: false,
  userManager: { isValidUser: (user, password) => user === "gateway" && password === "device secret" },
  serverCertificateManager: new ua.OPCUACertificateManager({ rootFolder: pki, automaticallyAcceptUnknownCertificate: true }),
  userCertificateManager: new ua.OPCUACertificateManager({ rootFolder: `${pki}/users` }),
});
await server.initialize();
const space = server.engine.addressSpace;
if (restarted) space.registerNamespace("urn:added-by-an-update");
const namespace = space.registerNamespace("urn:other-inverter");
setTimeout(() => addNodes(namespace), restarted ? 3000 : 0);
server.on("newChannel", () => console.log("connection"));
await server.start();
console.log("listening");
createInterface({ input: process.stdin })
  .on("line", (line) => (sensorFailed = line === "fail"))
  .on("close", () => process.exit(0));
