import { parentPort, workerData } from "node:worker_threads";
import { SearchEngine } from "@termata/search";

parentPort.postMessage(SearchEngine.fromBytes(workerData.shared).search(workerData.query));
