import type { Answer } from "./worker.js";

const box = document.querySelector("input") as HTMLInputElement;
const status = document.querySelector("[role=status]") as HTMLElement;
const list = document.querySelector("ol") as HTMLElement;

let worker: Worker | undefined;

/** Starts the worker when it is first wanted, so that a reader who never searches downloads none of it. */
function startedWorker(): Worker {
  if (worker) return worker;
  worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
  worker.onmessage = ({ data }: MessageEvent<Answer>) => show(data);
  worker.onerror = () => show({ error: "The search did not load" });
  return worker;
}

function show(answer: Answer): void {
  list.replaceChildren();
  if ("error" in answer) {
    status.textContent = answer.error;
    return;
  }
  status.textContent = `${answer.total} found`;
  for (const { url, page, titleHtml } of answer.links) {
    const link = Object.assign(document.createElement("a"), { href: `./${url}`, innerHTML: titleHtml });
    list.appendChild(document.createElement("li")).append(link, ` in ${page}`);
  }
}

box.addEventListener("focus", startedWorker);
box.addEventListener("input", () => startedWorker().postMessage(box.value));
