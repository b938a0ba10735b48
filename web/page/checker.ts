// Runs jobs in workers. Whatever goes wrong ends that job alone, as `stopped`.

import { fromBase85 } from "./base85.js";
import { byId } from "./dom";
import { type Ending, isNews, type Job, type News } from "./messages";

declare const WORKER_SOURCE: string;

const CANCELLED: Ending = { kind: "stopped", message: "The check was cancelled." };
const WORKER_URL = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));

let compiled: Promise<WebAssembly.Module> | undefined;

async function compile(): Promise<WebAssembly.Module> {
  const packed = new Blob([fromBase85(byId("checker").textContent ?? "")]);
  const unpacked = new Response(packed.stream().pipeThrough(new DecompressionStream("gzip")));
  return WebAssembly.compile(await unpacked.arrayBuffer());
}

async function runInWorker(job: Job, signal: AbortSignal, listen: (news: News) => void): Promise<Ending> {
  compiled ??= compile();
  const module = await compiled;
  if (signal.aborted) {
    return CANCELLED;
  }
  const worker = new Worker(WORKER_URL);
  try {
    return await new Promise<Ending>((resolve, reject) => {
      signal.addEventListener("abort", () => resolve(CANCELLED));
      worker.onmessage = ({ data }) => (isNews(data) ? listen(data) : resolve(data));
      worker.onerror = (event) => reject(event.message);
      worker.onmessageerror = () => reject("a message was lost");
      worker.postMessage({ module, job });
    });
  } finally {
    worker.terminate();
  }
}

/** Jobs that run one after another, so that many files need no more memory than one. */
export class Queue {
  private last: Promise<unknown> = Promise.resolve();

  /** Never rejects. A job that is cancelled ends at once, even while it waits for its turn. */
  run(job: Job, signal: AbortSignal, listen: (news: News) => void): Promise<Ending> {
    const failed = (error: unknown): Ending => ({ kind: "stopped", message: `The checker could not run: ${error}` });
    const ended = this.last.then(() => runInWorker(job, signal, listen)).catch(failed);
    this.last = ended;
    const cancelled = new Promise<Ending>((resolve) => signal.addEventListener("abort", () => resolve(CANCELLED)));
    return Promise.race([ended, cancelled]);
  }
}
