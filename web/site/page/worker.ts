// Runs the tasks away from the page's thread.

import type { Problem } from "../codec.js";
import { problemOf, tasks } from "./tasks.js";

export type Tasks = typeof tasks;
export type Request = { task: keyof Tasks; parameters: unknown[] };
export type Reply<T> = { value: T; error?: undefined } | { value?: undefined; error: Problem };

addEventListener("message", ({ data: { task, parameters } }: MessageEvent<Request>) => {
  try {
    postMessage({ value: Reflect.apply(tasks[task], undefined, parameters) });
  } catch (error) {
    postMessage({ error: problemOf(error) });
  }
});

// A request that came while the module was loading would have been lost, so the page waits for this.
postMessage({ value: "ready" });
