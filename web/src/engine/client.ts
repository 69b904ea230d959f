// Sends requests to the engine, one at a time. It runs in a worker, so the page never freezes.

import type { Answer, Arguments, Problem, Reply, RequestName } from "./protocol";

/** The engine has a shorter limit for each task. This one ends a request of many slow tasks. */
const PATIENCE_SECONDS = 20;

/** The text of an element that the build puts into the page. */
function embedded(id: string): string {
  return document.getElementById(id)?.textContent ?? "";
}

let worker: Worker | undefined;

function startWorker(): Worker {
  const script = new Blob([embedded("worker")], { type: "text/javascript" });
  const started = new Worker(URL.createObjectURL(script));
  started.postMessage(embedded("engine"));
  return started;
}

function gaveUp(message: string): { problem: Problem } {
  worker?.terminate();
  worker = undefined;
  const cure = "try smaller automata, or the workbench command";
  return { problem: { severity: "limit", message, cure, line: null, column: null } };
}

function send<Value>(request: string): Promise<Answer<Value>> {
  const current = (worker ??= startWorker());
  return new Promise((resolve) => {
    const timer = setTimeout(() => {
      resolve(gaveUp(`there is no answer after ${String(PATIENCE_SECONDS)} seconds`));
    }, PATIENCE_SECONDS * 1000);
    const finish = (reply: string | null): void => {
      clearTimeout(timer);
      if (reply === null) {
        resolve(gaveUp("the engine stopped, probably for lack of memory"));
      } else {
        resolve(JSON.parse(reply) as Answer<Value>);
      }
    };
    current.onmessage = ({ data }: MessageEvent<string | null>) => {
      finish(data);
    };
    current.onerror = () => {
      finish(null);
    };
    current.postMessage(request);
  });
}

let lastRequest: Promise<unknown> = Promise.resolve();

/** Asks the engine. It never rejects: whatever goes wrong comes back as a problem. */
export function ask<Name extends RequestName>(
  name: Name,
  request: Arguments<Name>,
): Promise<Answer<Reply<Name>>> {
  const answer = lastRequest.then(() => send<Reply<Name>>(JSON.stringify({ [name]: request })));
  lastRequest = answer;
  return answer;
}
