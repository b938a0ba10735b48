// Runs one job in a new instance of the checker. `web/checker/host.rs` declares what it imports.

import { type Ending, isNews, type Job, type Message } from "./messages";

interface Checker {
  memory: WebAssembly.Memory;
  check(): void;
  draw(result: number): void;
}

const TRAPPED = "The check needs more work or memory than the browser's checker allows.";

async function run(module: WebAssembly.Module, job: Job): Promise<Ending> {
  const encode = (text?: string) => new TextEncoder().encode(text);
  const inputs = [job.certificate.bytes, encode(job.certificate.name), job.problem?.bytes, encode(job.problem?.name)];
  let ending: Ending = { kind: "stopped", message: "The checker gave no answer." };
  let fault: string | undefined;

  // An address is unsigned, and arrives as a signed number.
  const memory = (address: number, length: number) => new Uint8Array(checker.memory.buffer, address >>> 0, length);
  const host = {
    input_length: (input: number) => inputs[input]?.length ?? -1,
    copy_input(input: number, address: number) {
      const bytes = inputs[input] ?? new Uint8Array();
      memory(address, bytes.length).set(bytes);
    },
    send(address: number, length: number) {
      const message: Message = JSON.parse(new TextDecoder().decode(memory(address, length)));
      if (isNews(message)) {
        postMessage(message);
      } else if (message.kind === "fault") {
        fault = `The checker failed: ${message.message}`;
      } else {
        ending = message;
      }
    },
  };
  const checker = (await WebAssembly.instantiate(module, { host })).exports as unknown as Checker;

  // The answer counts only if the call then returns.
  try {
    if (job.draw === undefined) {
      checker.check();
    } else {
      checker.draw(job.draw);
    }
    return ending;
  } catch (error) {
    return { kind: "stopped", message: fault ?? `${TRAPPED} (${error})` };
  }
}

addEventListener("message", async ({ data }: MessageEvent<{ module: WebAssembly.Module; job: Job }>) => {
  const failed = (error: unknown): Ending => ({ kind: "stopped", message: `The checker could not start: ${error}` });
  postMessage(await run(data.module, data.job).catch(failed));
});
