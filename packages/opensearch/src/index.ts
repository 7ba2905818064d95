export { ClusterEngine, type ClusterEngineOptions } from "./cluster-engine.js";
export { ClusterError, type Failure, NotStoredError } from "./transport/errors.js";
export type { AddAllOptions, Progress } from "./writing/load.js";
