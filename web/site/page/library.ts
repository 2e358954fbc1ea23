// The page's end of the worker.

import type { Reply, Request, Tasks } from "./worker.js";

let worker: Worker | undefined;
let queue: Promise<unknown> = Promise.resolve();

/** Runs a task after those that were asked for before it. */
export function ask<Name extends keyof Tasks>(
  task: Name,
  ...parameters: Parameters<Tasks[Name]>
): Promise<Reply<ReturnType<Tasks[Name]>>> {
  const reply = queue.then(() => send<ReturnType<Tasks[Name]>>({ task, parameters }));
  queue = reply;
  return reply;
}

async function send<T>(request: Request): Promise<Reply<T>> {
  if (!worker) {
    worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
    const ready = await nextReply(worker);
    if (ready.error) return ready;
  }
  worker.postMessage(request);
  return nextReply(worker);
}

function nextReply<T>(from: Worker): Promise<Reply<T>> {
  return new Promise((resolve) => {
    from.onmessage = (event) => resolve(event.data);
    // After a trap the module's memory is not to be trusted, so the next task gets a new one.
    from.onerror = (event) => {
      from.terminate();
      worker = undefined;
      const message = `the library stopped: ${event.message || "it could not be loaded"}`;
      resolve({ error: { message, hints: [] } });
    };
  });
}

/** Runs `job` now or, if it is running, once more afterwards. It can ask whether it is outdated. */
export function coalesced(job: (isOutdated: () => boolean) => Promise<void>): () => Promise<void> {
  let running: Promise<void> | undefined;
  let isAskedAgain = false;
  const run = async (): Promise<void> => {
    try {
      do {
        isAskedAgain = false;
        await job(() => isAskedAgain);
      } while (isAskedAgain);
    } finally {
      running = undefined;
    }
  };
  return () => {
    isAskedAgain = true;
    running ??= run();
    return running;
  };
}
