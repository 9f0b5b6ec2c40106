import type { Endpoint } from "comlink";
import adapter, { type NodeEndpoint } from "comlink/dist/umd/node-adapter.js";

/** Lets comlink talk through a worker thread or its port. The adapter's typings misplace its default export. */
export const endpointOf = adapter as unknown as (port: NodeEndpoint | object) => Endpoint;
