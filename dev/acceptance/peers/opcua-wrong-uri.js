// Asks for a session under another application URI than the certificate's, and prints the answer.
import { createRequire } from "node:module";

const ua = createRequire(import.meta.url)("node-opcua");
const [url, rootFolder, certificateFile, privateKeyFile, uri] = process.argv.slice(2);
const client = ua.OPCUAClient.create({
  securityMode: ua.MessageSecurityMode.SignAndEncrypt,
  securityPolicy: ua.SecurityPolicy.Basic256Sha256,
  clientCertificateManager: new ua.OPCUACertificateManager({ rootFolder, automaticallyAcceptUnknownCertificate: true }),
  connectionStrategy: { maxRetry: 0 },
  certificateFile,
  privateKeyFile,
});
// node-opcua takes the URI from the certificate, whatever its options say.
client._getApplicationUri = () => uri;
await client.connect(url);
console.log("ANSWER", await client.createSession().then(() => "Good", String));
process.exit(0);
