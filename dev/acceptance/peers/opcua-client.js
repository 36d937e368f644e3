// node-opcua under the acceptance tests' control: one JSON request a line in, one answer a line out.
import { createInterface } from "node:readline";
import { createRequire } from "node:module";

const ua = createRequire(import.meta.url)("node-opcua");
const clients = new Map();
const managers = new Map();

const nodeId = (client, path) => (/^(i|ns)=/.test(path) ? path : `ns=${client.namespace};s=${path}`);

function plain(value) {
  if (ArrayBuffer.isView(value) && !Buffer.isBuffer(value)) return Array.from(value);
  if (Array.isArray(value)) return value.map(plain);
  if (Buffer.isBuffer(value)) return value.toString("hex");
  if (value instanceof ua.NodeId) return value.toString();
  if (value instanceof ua.LocalizedText) return value.text;
  return value;
}

const shown = (dataValue) => ({
  status: dataValue.statusCode.name,
  value: plain(dataValue.value.value),
  time: dataValue.sourceTimestamp?.getTime(),
});

const named = (fields, values) => Object.fromEntries(fields.map((field, index) => [field, plain(values[index].value)]));

function variant({ type, value }) {
  const arrayType = Array.isArray(value) ? ua.VariantArrayType.Array : ua.VariantArrayType.Scalar;
  if (type === "Double" && typeof value === "string") value = Number(value);
  if (type === "ByteString") value = Buffer.from(value, "hex");
  return new ua.Variant({ dataType: ua.DataType[type], arrayType, value });
}

async function newClient({ pki, mode = "SignAndEncrypt", policy = "Basic256Sha256", certificate, key, uri }) {
  if (!managers.has(pki)) {
    managers.set(pki, new ua.OPCUACertificateManager({ rootFolder: pki, automaticallyAcceptUnknownCertificate: true }));
  }
  const manager = managers.get(pki);
  manager.referenceCounter = 1e6; // Shared, so no client may dispose of it.
  return ua.OPCUAClient.create({
    securityMode: ua.MessageSecurityMode[mode],
    securityPolicy: ua.SecurityPolicy[mode === "None" ? "None" : policy],
    clientCertificateManager: manager,
    connectionStrategy: { maxRetry: 0 },
    requestedSessionTimeout: 120_000,
    ...(certificate && { certificateFile: certificate, privateKeyFile: key, applicationUri: uri }),
  });
}

async function subscription(client, publishingInterval = 50) {
  return client.session.createSubscription2({
    requestedPublishingInterval: publishingInterval,
    requestedLifetimeCount: 6000,
    requestedMaxKeepAliveCount: 20,
    maxNotificationsPerPublish: 0,
    publishingEnabled: true,
  });
}

/**
 * @param {{ queue: number, interval?: number | string, fields?: number }} asked with `fields`, for events
 * @param {number} clientHandle
 */
function monitoringParameters({ queue, interval = 0, fields }, clientHandle) {
  const selectClauses = Array(fields ?? 0).fill(ua.constructEventFilter(["Message"]).selectClauses[0]);
  return { clientHandle, queueSize: queue, samplingInterval: Number(interval), discardOldest: true, filter: fields ? new ua.EventFilter({ selectClauses }) : null };
}

/** @param {{ queue: number, fields: string[], leastSeverity?: number, operator?: string, discardOldest?: boolean }} asked */
function eventParameters({ queue, fields, leastSeverity, operator = "GreaterThanOrEqual", discardOldest = true }) {
  const filter = ua.constructEventFilter(fields);
  if (leastSeverity) {
    const filterOperands = [ua.constructEventFilter(["Severity"]).selectClauses[0], new ua.LiteralOperand({ value: variant({ type: "UInt16", value: leastSeverity }) })];
    filter.whereClause = new ua.ContentFilter({ elements: [{ filterOperator: ua.FilterOperator[operator], filterOperands }] });
  }
  return { clientHandle: 1, queueSize: queue, samplingInterval: 0, discardOldest, filter };
}

const revised = (result) => ({ id: result.monitoredItemId, status: result.statusCode.name, queue: result.revisedQueueSize, interval: result.revisedSamplingInterval });

async function walk(client, id, found) {
  const result = await client.session.browse({ nodeId: id, referenceTypeId: "HierarchicalReferences", includeSubtypes: true, resultMask: 63 });
  for (const reference of result.references) {
    const child = reference.nodeId.toString();
    if (!found.has(child)) {
      found.set(child, { path: reference.nodeId.namespace === client.namespace ? reference.nodeId.value : child, class: ua.NodeClass[reference.nodeClass], parent: id, type: reference.typeDefinition.toString() });
      await walk(client, child, found);
    }
  }
  return found;
}

const requests = {
  async endpoints(_, request) {
    const client = await newClient({ ...request, mode: "None" });
    await client.connect(request.url);
    const endpoints = await client.getEndpoints();
    await client.disconnect();
    return endpoints.map((each) => ({
      url: each.endpointUrl,
      mode: ua.MessageSecurityMode[each.securityMode],
      policy: each.securityPolicyUri.split("#")[1],
      certificate: each.serverCertificate.toString("base64"),
    }));
  },

  async connect(_, request) {
    const connection = await newClient(request);
    try {
      await connection.connect(request.url);
      const identity = request.user ? { type: ua.UserTokenType.UserName, userName: request.user, password: request.password } : undefined;
      const session = await connection.createSession(identity);
      const namespace = (await session.readNamespaceArray()).indexOf("urn:gfm-gateway");
      clients.set(request.client, { connection, session, namespace, received: [] });
      return namespace;
    } catch (error) {
      await connection.disconnect();
      throw error;
    }
  },

  async close(client, request) {
    clients.delete(request.client);
    await client.connection.disconnect();
  },

  async read(client, { paths, attribute = "Value" }) {
    const values = await client.session.read(paths.map((path) => ({ nodeId: nodeId(client, path), attributeId: ua.AttributeIds[attribute] })));
    return values.map(shown);
  },

  async write(client, request) {
    const value = { value: variant(request), statusCode: ua.StatusCodes[request.status ?? "Good"] };
    return (await client.session.write({ nodeId: nodeId(client, request.path), attributeId: ua.AttributeIds.Value, value })).name;
  },

  async call(client, { object, method, inputs }) {
    const result = await client.session.call({ objectId: nodeId(client, object), methodId: nodeId(client, method), inputArguments: inputs.map(variant) });
    return { status: result.statusCode.name, outputs: (result.outputArguments ?? []).map((output) => plain(output.value)) };
  },

  // Writes every variable and calls every method of ours, with values that none takes, so that being let in changes nothing.
  async knock(client, { nodes }) {
    const answers = {};
    const variables = nodes.filter((node) => node.class === "Variable").map((node) => node.path);
    const value = { value: variant({ type: "ByteString", value: "00" }) };
    for (let at = 0; at < variables.length; at += 100) {
      const paths = variables.slice(at, at + 100);
      const statuses = await client.session.write(paths.map((path) => ({ nodeId: nodeId(client, path), attributeId: ua.AttributeIds.Value, value })));
      paths.forEach((path, index) => (answers[path] = statuses[index].name));
    }
    for (const { path } of nodes.filter((node) => node.class === "Method" && !node.path.startsWith("ns=0"))) {
      const inputs = [1, 2, 3, 4].map((value) => ({ type: "Double", value }));
      answers[path] = (await requests.call(client, { object: path.slice(0, path.lastIndexOf(".")), method: path, inputs })).status;
    }
    return answers;
  },

  async subscribe(client, { paths, interval, queue, deadband, deadbandType = "Absolute" }) {
    const filter = deadband && new ua.DataChangeFilter({ trigger: 1, deadbandType: ua.DeadbandType[deadbandType], deadbandValue: deadband });
    const group = ua.ClientMonitoredItemGroup.create(
      await subscription(client),
      paths.map((path) => ({ nodeId: nodeId(client, path), attributeId: ua.AttributeIds.Value })),
      { samplingInterval: interval, queueSize: queue, discardOldest: true, filter },
      ua.TimestampsToReturn.Both,
    );
    group.on("changed", (_item, value, index) => client.received.push({ path: paths[index], ...shown(value) }));
    await new Promise((resolve, reject) => group.once("initialized", resolve).once("terminated", reject));
    return group.monitoredItems.map((item) => ({ status: item.statusCode.name, queue: item.monitoringParameters.queueSize }));
  },

  // These three use the bare services, so that the library neither publishes nor corrects a request.
  async monitor(client, { path, count, asked }) {
    const { subscriptionId } = await client.session.createSubscription({ requestedPublishingInterval: 20, requestedLifetimeCount: 6000, requestedMaxKeepAliveCount: 20, publishingEnabled: true });
    const itemToMonitor = { nodeId: nodeId(client, path), attributeId: asked.fields ? ua.AttributeIds.EventNotifier : ua.AttributeIds.Value };
    const itemsToCreate = Array.from({ length: count }, (_, index) => ({ itemToMonitor, monitoringMode: ua.MonitoringMode.Reporting, requestedParameters: monitoringParameters(asked, index) }));
    const { results } = await client.session.createMonitoredItems({ subscriptionId, timestampsToReturn: ua.TimestampsToReturn.Both, itemsToCreate });
    return { subscriptionId, items: results.map(revised) };
  },

  async modify(client, { monitored: { subscriptionId, items }, ...asked }) {
    const itemsToModify = items.map(({ id }, index) => ({ monitoredItemId: id, requestedParameters: monitoringParameters(asked, index) }));
    return (await client.session.modifyMonitoredItems({ subscriptionId, timestampsToReturn: ua.TimestampsToReturn.Both, itemsToModify })).results.map(revised);
  },

  publishWithoutAcknowledging: (client) =>
    new Promise((resolve, reject) => client.session.publish(new ua.PublishRequest({}), (error, response) => (error ? reject(error) : resolve(response.availableSequenceNumbers)))),

  async events(client, { notifier, fields }) {
    client.events = await subscription(client);
    const filter = ua.constructEventFilter(fields);
    // As many clients do, name a field under a type that only inherits it.
    filter.selectClauses[0].typeDefinitionId = ua.resolveNodeId("AlarmConditionType");
    const item = await client.events.monitor({ nodeId: nodeId(client, notifier), attributeId: ua.AttributeIds.EventNotifier }, { queueSize: 1000, filter }, ua.TimestampsToReturn.Both);
    item.on("changed", (values) => client.received.push(named(fields, values)));
  },

  // These four also use the bare services.
  async watchEvents(client, { notifier, mode = "Reporting", ...asked }) {
    const { subscriptionId } = await client.session.createSubscription({ requestedPublishingInterval: 20, requestedLifetimeCount: 30_000, requestedMaxKeepAliveCount: 5, publishingEnabled: true });
    const itemToMonitor = { nodeId: nodeId(client, notifier), attributeId: ua.AttributeIds.EventNotifier };
    const itemsToCreate = [{ itemToMonitor, monitoringMode: ua.MonitoringMode[mode], requestedParameters: eventParameters(asked) }];
    const { results } = await client.session.createMonitoredItems({ subscriptionId, timestampsToReturn: ua.TimestampsToReturn.Both, itemsToCreate });
    return { subscriptionId, ...revised(results[0]) };
  },

  async modifyEvents(client, { item: { subscriptionId, id }, ...asked }) {
    const itemsToModify = [{ monitoredItemId: id, requestedParameters: eventParameters(asked) }];
    return revised((await client.session.modifyMonitoredItems({ subscriptionId, timestampsToReturn: ua.TimestampsToReturn.Both, itemsToModify })).results[0]);
  },

  setMode: async (client, { item: { subscriptionId, id }, mode }) =>
    (await client.session.setMonitoringMode({ subscriptionId, monitoringMode: ua.MonitoringMode[mode], monitoredItemIds: [id] })).results[0].name,

  async publishEvents(client, { fields }) {
    const response = await new Promise((resolve, reject) => client.session.publish(new ua.PublishRequest({}), (error, answer) => (error ? reject(error) : resolve(answer))));
    return (response.notificationMessage.notificationData ?? []).flatMap((data) => data.events ?? []).map((event) => named(fields, event.eventFields));
  },

  refresh: async (client) => (await ua.callConditionRefresh(client.session, client.events.subscriptionId)).name,

  acknowledge: async (client, { condition, eventId, comment }) =>
    (await ua.acknowledgeCondition(client.session, ua.resolveNodeId(condition), Buffer.from(eventId, "hex"), comment)).name,

  /** Follows the continuation points, for at most `pages` pages. */
  async history(client, { path, start, end, count, fields, returnBounds = false, pages = 1000 }) {
    const times = { startTime: start ? new Date(start) : ua.minDate, endTime: end ? new Date(end) : ua.minDate, numValuesPerNode: count };
    const historyReadDetails = fields ? new ua.ReadEventDetails({ ...times, filter: ua.constructEventFilter(fields) }) : new ua.ReadRawModifiedDetails({ ...times, isReadModified: false, returnBounds });
    const found = { pages: 0, values: [] };
    let continuationPoint;
    do {
      const nodesToRead = [{ nodeId: nodeId(client, path), continuationPoint }];
      const [result] = (await client.session.historyRead(new ua.HistoryReadRequest({ historyReadDetails, nodesToRead, timestampsToReturn: ua.TimestampsToReturn.Source }))).results;
      found.status = result.statusCode.name;
      found.values.push(...(result.historyData?.dataValues?.map(shown) ?? result.historyData?.events?.map((event) => named(fields, event.eventFields)) ?? []));
      continuationPoint = result.continuationPoint;
    } while (++found.pages < pages && continuationPoint?.length);
    return found;
  },

  async aggregate(client, { path, start, end, interval, aggregate }) {
    const result = await client.session.readAggregateValue({ nodeId: nodeId(client, path) }, new Date(start), new Date(end), ua.AggregateFunction[aggregate], interval);
    const values = result.historyData?.dataValues?.map((each) => ({ ...shown(each), code: each.statusCode.value })) ?? [];
    return { status: result.statusCode.name, more: Boolean(result.continuationPoint?.length), values };
  },

  async loadNodeSet(_, { file }) {
    const space = ua.AddressSpace.create();
    await ua.generateAddressSpace(space, [ua.nodesets.standard, file]);
    const namespace = space.getNamespace("urn:gfm-gateway");
    const copy = namespace.findObjectType("ConverterType").instantiate({ browseName: "Copy", namespace });
    const p = namespace.findNode("s=Telemetry.SI.P");
    const result = {
      type: namespace.findNode("s=Gateway").typeDefinitionObj.browseName.name,
      unit: p.engineeringUnits.readValue().value.value.displayName.text,
      high: p.euRange.readValue().value.value.high,
      states: Object.keys(namespace.findDataType("State")._getEnumerationInfo().nameIndex),
      arguments: copy.gains.design.getInputArguments().map((argument) => argument.name),
      paths: [...namespace.nodeIterator()].map((node) => node.nodeId.value),
    };
    space.dispose();
    return result;
  },

  drain: (client) => client.received.splice(0),

  walk: async (client, { from = "i=85" }) => [...(await walk(client, from, new Map())).values()],
};

// The library chats on standard output, so answers are marked.
createInterface({ input: process.stdin })
  .on("line", async (line) => {
    const request = JSON.parse(line);
    const answer = await Promise.resolve()
      .then(() => requests[request.do](clients.get(request.client), request))
      .then((result) => ({ result }), (error) => ({ error: String(error?.message ?? error) }));
    console.log(`ANSWER ${request.id} ${JSON.stringify(answer)}`);
  })
  .on("close", () => process.exit(0));
