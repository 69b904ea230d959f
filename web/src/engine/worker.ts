// The worker. Its first message is the compressed engine, and each later one is a request in JSON.

import { answer, initSync } from "../../../target/web/engine/engine.js";

async function start(compressed: string): Promise<void> {
  // On megabytes, a plain loop is many times faster than `Uint8Array.from`.
  const characters = atob(compressed);
  const bytes = new Uint8Array(characters.length);
  for (let index = 0; index < bytes.length; index += 1) bytes[index] = characters.charCodeAt(index);
  const unpacked = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  initSync({ module: await new Response(unpacked).arrayBuffer() });
}

let started: Promise<void> | undefined;

self.onmessage = ({ data }: MessageEvent<string>) => {
  if (started === undefined) {
    started = start(data);
    return;
  }
  // After a crash the engine's memory is unusable. Null tells the page to start a new worker.
  started
    .then(() => answer(data))
    .then(
      (reply) => {
        self.postMessage(reply);
      },
      () => {
        self.postMessage(null);
      },
    );
};
