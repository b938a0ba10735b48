// Puts the checker, the scripts, the style and the examples in one HTML file.
// Usage: node bundle.js CHECKER.wasm PAGE.html

import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { toBase85 } from "./page/base85.js";

/** The page must be small enough to attach to a paper. */
const MOST_BYTES = 2_000_000;

/** What each example's button says, and its file in proofs/. */
const EXAMPLES = {
  "A four-fold root": "certificates/algebraic-mth191.json",
  "A cluster of zeros": "certificates/division-bll-ex31.json",
  "A root of a nearby system": "certificates/alpha-example-7-1.json",
  "All complex zeros": "certificates/bezout-mth191.json",
  "All real zeros in a box": "certificates/covering-arm.json",
  "A forgery": "forgeries/krawczyk.contraction--no-root.json",
};

const LICENCES = ["licenses/NOTICE", "LICENSE-MIT", "licenses/LGPL-3.0.txt", "licenses/GPL-3.0.txt"];

/** @param {string} path from the root of the repository */
const locate = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

/** @param {string} path */
const read = (path) => readFileSync(locate(path), "utf8");

/** Bundles one source file, without minifying it, so that a reader of the page can follow it.
 * @param {string} name
 * @param {Record<string, unknown>} constants */
function bundle(name, constants = {}) {
  const define = Object.fromEntries(Object.entries(constants).map(([key, value]) => [key, JSON.stringify(value)]));
  const options = { entryPoints: [locate(`web/page/${name}`)], absWorkingDir: locate("web"), define, bundle: true };
  return buildSync({ ...options, write: false, target: "es2022" }).outputFiles[0]?.text ?? "";
}

/** How a content security policy names an inline script or style.
 * @param {string} text */
const digest = (text) => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;

const [checker, output] = process.argv.slice(2);
if (!checker || !output) {
  throw new Error("usage: node bundle.js CHECKER.wasm PAGE.html");
}

const examples = Object.entries(EXAMPLES).map(([label, path]) => ({
  label,
  name: basename(path),
  text: read(`proofs/${path}`),
}));
const script = bundle("main.ts", { WORKER_SOURCE: bundle("worker.ts"), EXAMPLES: examples });
const style = bundle("style.css");

/** @type {Record<string, string>} */
const parts = {
  policy: [
    "default-src 'none'",
    `script-src ${digest(script)} 'wasm-unsafe-eval'`,
    `style-src ${digest(style)}`,
    "worker-src blob:",
    "img-src data:",
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; "),
  style,
  script,
  checker: toBase85(gzipSync(readFileSync(checker), { level: 9 })),
  licences: LICENCES.map(read).join("\n\n").replaceAll("&", "&amp;").replaceAll("<", "&lt;"),
};
const page = read("web/page/index.html").replace(/\{\{(\w+)\}\}/g, (mark, name) => parts[name] ?? mark);

const size = Buffer.byteLength(page);
if (size >= MOST_BYTES) {
  throw new Error(`the page has ${size} bytes, and the limit is ${MOST_BYTES}`);
}
writeFileSync(output, page);
console.log(`${output}: ${size} bytes`);
