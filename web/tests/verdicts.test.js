// The page agrees with the command line, and fails closed.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { test } from "node:test";
import { choose, command, file, filesIn, open, proofs, verdicts } from "./browser.js";

const GOOD = proofs("certificates/algebraic-mth191.json");
/** This one runs to the limit on work, which takes seconds. */
const ENDLESS = proofs("forgeries/format.work.json");

const isEndless = (path) => /\.work\b/.test(basename(path));
const squeezed = (text) => text.replace(/\s+/g, " ").trim();

/** The sides of an inequality may differ in their last digit, since the page has the portable intervals. */
const withoutSides = (json) => JSON.parse(json, (key, value) => (key === "lhs" || key === "rhs" ? "side" : value));

/** Keeps every answer that the page gets from a worker, with the name of its file. */
function recordAnswers() {
  window.answers = [];
  window.Worker = class extends Worker {
    postMessage(message) {
      const { name } = message.job.certificate;
      this.addEventListener("message", ({ data }) => data.kind === "valid" && window.answers.push({ ...data, name }));
      super.postMessage(message);
    }
  };
}

test("every frozen certificate gives the claims of the command line", async (t) => {
  const [page, paths] = [await open(t, { prepare: recordAnswers }), filesIn("certificates")];
  const found = await choose(page, paths);
  assert.deepEqual(
    found.filter(({ state }) => state !== "valid"),
    [],
  );
  const answers = await page.evaluate(() => window.answers.map(({ name, summary }) => [name, JSON.stringify(summary)]));
  // Files are checked in the order in which they have been read, which varies.
  const summaries = paths.map((path) => new Map(answers).get(basename(path)));
  const lines = command("check", "--json", ...paths)
    .trim()
    .split("\n");
  assert.equal(answers.length, paths.length);
  assert.deepEqual(summaries.map(withoutSides), lines.map(withoutSides));

  await page
    .locator(".results details:not([open])")
    .evaluateAll((all) => all.map((each) => each.toggleAttribute("open")));
  await page.waitForFunction(() => !document.querySelector(".results summary:only-child"));
  const shown = await page.locator("article").allTextContents();
  for (const [place, path] of paths.entries()) {
    const sentences = command("check", "--all", path).match(/^ {2}\[\w+\] .*/gm) ?? [];
    const sides = JSON.parse(summaries[place]).results.flatMap(({ claims }) => claims[0].inequalities.slice(0, 1));
    for (const text of [...sentences.slice(0, 50), ...sides.slice(0, 50).map(({ lhs, rhs }) => `${lhs}<${rhs}`)]) {
      assert.ok(squeezed(shown[place]).includes(squeezed(text)), `${path}: ${text}`);
    }
  }
});

test("every forgery is refused, for the hypothesis in its name", async (t) => {
  const paths = filesIn("forgeries").filter((path) => !isEndless(path));
  const found = await choose(await open(t), paths);
  assert.equal(found.length, paths.length);
  const isWrong = ({ state, words }, place) => {
    const hypothesis = basename(paths[place], ".json").split("--")[0];
    const title = hypothesis === "malformed" ? "not readable as a certificate" : hypothesis;
    return state !== "refused" || !words.startsWith(`Refused: ${title} `);
  };
  assert.deepEqual(found.filter(isWrong), []);
});

test("a check that meets the limit on work is not checked, and the next file still works", async (t) => {
  const paths = filesIn("forgeries").filter(isEndless);
  const found = await choose(await open(t), [...paths, GOOD]);
  assert.equal(found.pop().state, "valid");
  for (const { state, words } of found) {
    assert.ok(state === "unchecked" ? words.includes("more work or memory") : state === "refused", words);
  }
  assert.ok(found.some(({ state }) => state === "unchecked"));
});

test("a check that runs out of memory is not checked", async (t) => {
  // The checker's own memory is grown to the most that it can address, before each of its jobs.
  const page = await open(t, {
    prepare: () => {
      const exhaust = `{
        const instantiate = WebAssembly.instantiate;
        WebAssembly.instantiate = async (...given) => {
          const instance = await instantiate(...given);
          instance.exports.memory.grow(65536 - instance.exports.memory.grow(0));
          return instance;
        };
      }`;
      window.Blob = class extends Blob {
        constructor(parts, options) {
          super(options?.type === "text/javascript" ? [exhaust, ...parts] : parts, options);
        }
      };
    },
  });
  const padded = readFileSync(GOOD, "utf8") + " ".repeat(1_000_000);
  const [{ state, words }] = await choose(page, file("padded.json", padded));
  assert.ok(state === "unchecked" && words.includes("more work or memory"), words);
});

test("a cancelled check is not checked, whether it runs or waits", async (t) => {
  const page = await open(t);
  await page.setInputFiles("#certificates", [ENDLESS, GOOD, GOOD]);
  await page.getByText("in WebAssembly").waitFor();
  const cards = page.locator("article");
  await cards.evaluateAll((all) => [all[1], all[0]].map((card) => card.querySelector("button").click()));
  const found = await verdicts(page);
  assert.deepEqual(
    found.map(({ state, words }) => [state, words.includes("cancelled")]),
    [
      ["unchecked", true],
      ["unchecked", true],
      ["valid", false],
    ],
  );
  await cards.nth(1).getByRole("button", { name: "Check again" }).click();
  assert.equal((await verdicts(page))[1].state, "valid");
});

test("a problem must have the certificate's system", async (t) => {
  const page = await open(t);
  const against = async (problem) => {
    await page.setInputFiles("#problem", problem);
    return (await verdicts(page))[0];
  };
  await choose(page, GOOD);
  assert.match((await against(proofs("certificates/algebraic-mth191.poly"))).words, /^Valid.*algebraic-mth191.poly/);
  assert.match((await against(proofs("certificates/algebraic-cbms1.poly"))).words, /^Refused: against\.system/);
  assert.match((await against(file("bad.poly", "variables x\nx +"))).words, /^Not checked.*bad\.poly, line 2/);
  await page.getByRole("button", { name: "Forget it" }).click();
  assert.equal((await verdicts(page))[0].state, "valid");
});
