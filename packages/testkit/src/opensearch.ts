import { type ChildProcess, spawn } from "node:child_process";
import { chmodSync, chownSync, cpSync, mkdirSync, openSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { installOpenSearch, javaHomeFor } from "./opensearch-install.js";
import { TemporaryFolder } from "./temporary.js";

/** The releases that Termata is held against. */
export const OPENSEARCH_VERSIONS: readonly string[] = ["2.19.6", "3.8.0"];

/** Options of `startCluster`. */
export interface ClusterOptions {
  /** The default is 1. */
  readonly nodes?: number;
  /** Tune the JVM for long work, as a benchmark needs, and not for a quick start. */
  readonly isForSpeed?: boolean;
}

/** Nodes of OpenSearch on loopback. */
export interface Cluster {
  readonly urls: readonly string[];
  /** Ends one node as a power cut would. */
  kill(node: number): Promise<void>;
  /** Ends every node, and removes their files. */
  stop(): Promise<void>;
}

const LOOPBACK = "127.0.0.1";
const START_TIMEOUT_MS = 280_000;
/** OpenSearch refuses to run as root, so root runs it as `nobody`. */
const NOBODY = process.getuid?.() === 0 ? { uid: 65_534, gid: 65_534 } : undefined;

/** Starts real nodes on free ports, and waits until they have joined. They end with this process at the latest. */
export async function startCluster(version: string, { nodes = 1, isForSpeed }: ClusterOptions = {}): Promise<Cluster> {
  const folder = new TemporaryFolder();
  const children: ChildProcess[] = [];
  const killAll = (): void => {
    for (const child of children) child.kill("SIGKILL");
  };
  // Unless it is handled, this signal ends the process with no exit event.
  const exit = (): never => process.exit(1);
  const stop = async (): Promise<void> => {
    process.off("exit", killAll).off("SIGTERM", exit);
    await Promise.all(children.map(kill));
    folder.remove();
  };
  process.on("exit", killAll).on("SIGTERM", exit);

  try {
    chmodSync(folder.path, 0o755);
    const home = installOpenSearch(version, folder.path);
    const ports = await freePorts(2 * nodes);
    const log = folder.write("log", "");
    for (let node = 0; node < nodes; node++) {
      const own = join(folder.path, `node-${node}`);
      configure(home, own, settingsOf(node, own, ports), isForSpeed);
      const output = openSync(log, "a");
      const env = {
        PATH: process.env.PATH,
        OPENSEARCH_JAVA_HOME: javaHomeFor(version),
        OPENSEARCH_PATH_CONF: join(own, "config"),
        OPENSEARCH_TMPDIR: own,
      };
      // The script ends in `exec`, so the child's id is the JVM's.
      const script = join(home, "bin/opensearch");
      children.push(spawn("bash", [script], { cwd: own, env, stdio: ["ignore", output, output], ...NOBODY }));
    }
    const urls = ports.slice(0, nodes).map((port) => `http://${LOOPBACK}:${port}`);
    if (!(await haveJoined(urls, children)))
      throw new Error(`OpenSearch ${version} did not start:\n${readFileSync(log, "utf8").slice(-4000)}`);
    return { urls, kill: (node) => kill(children[node]), stop };
  } catch (error) {
    await stop();
    throw error;
  }
}

/** The first half of `ports` are for HTTP, and the second for the nodes' own traffic. */
function settingsOf(node: number, own: string, ports: readonly number[]): Record<string, unknown> {
  const transport = ports.slice(ports.length / 2);
  return {
    "cluster.name": `termata-${ports[0]}`,
    "node.name": `node-${node}`,
    "network.host": LOOPBACK,
    "http.port": ports[node],
    "transport.port": transport[node],
    "discovery.seed_hosts": transport.map((port) => `${LOOPBACK}:${port}`),
    "cluster.initial_cluster_manager_nodes": transport.map((_, other) => `node-${other}`),
    "cluster.routing.allocation.disk.threshold_enabled": false,
    "path.data": join(own, "data"),
    "path.logs": join(own, "logs"),
  };
}

function configure(home: string, own: string, settings: Record<string, unknown>, isForSpeed = false): void {
  const config = join(own, "config");
  mkdirSync(own);
  cpSync(join(home, "config"), config, { recursive: true });
  // JSON is YAML.
  writeFileSync(join(config, "opensearch.yml"), JSON.stringify(settings));
  // The lines that name `logs/` or `data` would write into the installation, which the nodes share.
  const given = readFileSync(join(config, "jvm.options"), "utf8").replace(/^.*(?:logs\/|=data$|^-Xm[sx]).*$/gm, "");
  const tuning = isForSpeed ? ["-Xms2g", "-Xmx2g"] : ["-Xms512m", "-Xmx512m", "-XX:TieredStopAtLevel=1"];
  writeFileSync(join(config, "jvm.options"), [given, ...tuning].join("\n"));
  if (!NOBODY) return;
  for (const name of ["", ...readdirSync(own, { recursive: true, encoding: "utf8" })])
    chownSync(join(own, name), NOBODY.uid, NOBODY.gid);
}

async function freePorts(count: number): Promise<number[]> {
  const servers = Array.from({ length: count }, () => createServer());
  await Promise.all(servers.map((server) => new Promise<void>((done) => server.listen(0, LOOPBACK, done))));
  const ports = servers.map((server) => (server.address() as AddressInfo).port);
  await Promise.all(servers.map((server) => new Promise((done) => server.close(done))));
  return ports;
}

async function haveJoined(urls: readonly string[], children: readonly ChildProcess[]): Promise<boolean> {
  const isReady = (url: string): Promise<boolean> =>
    fetch(`${url}/_cluster/health?wait_for_nodes=${urls.length}&timeout=2s`, { signal: AbortSignal.timeout(10_000) })
      .then(({ ok }) => ok)
      .catch(() => false);
  for (const deadline = Date.now() + START_TIMEOUT_MS; Date.now() < deadline && children.every(isRunning); ) {
    if ((await Promise.all(urls.map(isReady))).every(Boolean)) return true;
    await sleep(500);
  }
  return false;
}

function isRunning({ exitCode, signalCode }: ChildProcess): boolean {
  return exitCode === null && signalCode === null;
}

async function kill(child: ChildProcess): Promise<void> {
  if (isRunning(child)) await new Promise((done) => child.once("exit", done).kill("SIGKILL"));
}
