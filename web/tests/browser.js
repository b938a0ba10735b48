// Opens pages from file:// in headless Chromium, and watches that they stay off the network.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const { CHROMIUM, PAGE, FATPOINT } = process.env;

/** Milliseconds to wait for anything. It is generous, since some forgeries run to the limit on work. */
const PATIENCE = 300_000;

let browser;
export const scratch = mkdtempSync(join(tmpdir(), "fatpoint-"));

before(async () => {
  browser = await chromium.launch({ executablePath: CHROMIUM, args: ["--disable-gpu", "--disable-quic"] });
});

after(async () => {
  await browser?.close();
  rmSync(scratch, { recursive: true });
});

/** A path in proofs/. */
export const proofs = (path) => fileURLToPath(new URL(`../../proofs/${path}`, import.meta.url));

/** The certificates in a folder of proofs/. */
export const filesIn = (folder) =>
  readdirSync(proofs(folder))
    .filter((name) => name.endsWith(".json"))
    .map((name) => proofs(`${folder}/${name}`));

/** What the command line prints. */
export const command = (...words) => spawnSync(FATPOINT, words, { encoding: "utf8", maxBuffer: 2 ** 28 }).stdout;

/** Opens a page. The test fails if that asks for anything outside itself, breaks its policy or throws. */
export async function open(test, { path = PAGE, prepare, ...options } = {}) {
  const context = await browser.newContext({ offline: true, ...options });
  const [url, faults] = [pathToFileURL(path).href, []];
  context.setDefaultTimeout(PATIENCE);
  context.on("request", (request) => {
    if (request.url() !== url && !/^(blob|data):/.test(request.url())) {
      faults.push(request.url());
    }
  });
  context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  context.on("weberror", (error) => faults.push(error.error().message));
  test.after(async () => {
    await context.close();
    assert.deepEqual(faults, []);
  });
  const page = await context.newPage();
  if (prepare) {
    await page.addInitScript(prepare);
  }
  await page.goto(url);
  return page;
}

/** A file that is not on the disk. */
export const file = (name, text) => ({ name, mimeType: "application/json", buffer: Buffer.from(text) });

/** Waits until nothing is being checked. Gives the state and the words of each verdict, from the top. */
export async function verdicts(page) {
  await page.waitForFunction(() => !document.querySelector("article[data-state=checking]"));
  const read = (card) => ({ state: card.dataset.state, words: card.querySelector(".verdict").textContent });
  return page.evaluate(`[...document.querySelectorAll("article")].map(${read})`);
}

/** Chooses these files, and gives the verdicts. */
export async function choose(page, files) {
  await page.setInputFiles("#certificates", files);
  return verdicts(page);
}

/** Presses a button that saves a file, and gives that file's path. */
export async function saved(page, label) {
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: label, exact: true }).first().click(),
  ]);
  const path = join(mkdtempSync(join(scratch, "saved-")), download.suggestedFilename());
  await download.saveAs(path);
  return path;
}
