// The ways in and out of the page, and what it shows.

import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { test } from "node:test";
import { choose, command, file, open, proofs, saved, verdicts } from "./browser.js";

const GOOD = readFileSync(proofs("certificates/algebraic-mth191.json"), "utf8");
const HOSTILE = `</script><img id="injected" src="x"><!-- $& {{script}}`;

const states = (found) => found.map(({ state }) => state);

/** A certificate of simple roots in one variable, each given exactly. */
function exactRoots(variable, equations, roots, definitions) {
  const claim = (root) => ({
    statement: { root: { radius: "0", local_hilbert_function: [1] } },
    proof: { algebraic: { point: [[`${root}`]], basis: [[]], normal_forms: [] } },
    inequalities: [],
  });
  const results = roots.map((root, place) => ({
    points: [place + 1],
    center: [[`${root}`, "0"]],
    claims: [claim(root)],
  }));
  return JSON.stringify({ fatpoint_certificate: 1, variables: [variable], definitions, equations, results });
}

test("the examples are a key press away, and a cluster has its picture", async (t) => {
  const page = await open(t);
  for (const example of await page.locator("#examples button").all()) {
    await example.press("Enter");
  }
  assert.deepEqual(states(await verdicts(page)), ["refused", ...Array(5).fill("valid")]);
  assert.equal(await page.evaluate(() => document.activeElement.dataset.state), "refused");
  const picture = page.locator("article", { hasText: "division-bll-ex31" }).locator("img");
  assert.ok((await picture.evaluate((image) => image.decode().then(() => image.naturalWidth))) > 100);
});

test("certificates can be dropped, pasted, or typed into the box", async (t) => {
  const page = await open(t);
  await page.evaluate((text) => {
    const [dataTransfer, clipboardData] = [new DataTransfer(), new DataTransfer()];
    dataTransfer.items.add(new File([text], "dropped.json"));
    clipboardData.setData("text/plain", text);
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
    document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  }, GOOD);
  await page.getByText("Paste into a box").click();
  await page.getByLabel("The text of a certificate").fill(GOOD.slice(0, 100));
  await page.getByRole("button", { name: "Check this text" }).click();
  assert.deepEqual(states(await verdicts(page)), ["refused", "valid", "valid"]);
});

test("the digest is that of the file's bytes, in any encoding", async (t) => {
  const page = await open(t);
  const bytes = Buffer.from(`\ufeff${GOOD}\r\n`, "utf16le");
  assert.deepEqual(states(await choose(page, file("windows.json", bytes))), ["valid"]);
  const fact = (term) => page.locator(`dt:has-text("${term}") + dd`).textContent();
  const [digest, version, canonical] = await Promise.all(["of the file", "Checker", "as fatpoint writes it"].map(fact));
  assert.deepEqual(
    [digest, canonical],
    [bytes, GOOD].map((content) => createHash("sha256").update(content).digest("hex")),
  );
  assert.ok(version.startsWith(command("--version").split(" (")[0]), version);
});

test("the system is typeset without a change of meaning", async (t) => {
  const page = await open(t);
  const equations = ["-x^2*2^(1+1) + 1e-1*x = -w", "(x-1)*(x^2)^3"];
  await choose(page, file("typeset.json", exactRoots("x", equations, [1], ["w = 39/10"])));
  const lines = await page.locator(".system li").evaluateAll((all) => all.map((line) => line.innerHTML));
  assert.deepEqual(
    lines.map((line) => line.replace(/<\/?(span|var)[^>]*>/g, "")),
    ["Let w = 39/10", "−x<sup>2</sup>·2<sup>(1 + 1)</sup> + 1e-1·x = −w", "(x − 1)·(x<sup>2</sup>)<sup>3</sup> = 0"],
  );
});

test("thousands of results are listed a few at a time, and can be searched", async (t) => {
  const page = await open(t);
  const roots = Array.from({ length: 3000 }, (_, place) => (place === 2500 ? 7 : 1));
  assert.deepEqual(states(await choose(page, file("many.json", exactRoots("x", ["(x-1)*(x-7)"], roots)))), ["valid"]);
  const listed = page.locator(".results > li");
  assert.equal(await listed.count(), 50);
  await page.getByRole("button", { name: "Show more (2950 left)" }).click();
  assert.equal(await listed.count(), 100);
  await page.getByRole("searchbox").fill("x = 7");
  assert.deepEqual(await listed.allTextContents(), ["Point 2501: simple root, real"]);
});

test("a saved copy warns, checks again, and gives back the very file", async (t) => {
  const page = await open(t);
  await page.setInputFiles("#problem", proofs("certificates/algebraic-mth191.poly"));
  await choose(page, file("paper.json", ` ${GOOD}`));
  assert.equal(await page.locator("#copy-notice").isVisible(), false);
  const path = await saved(page, "Save this page with the certificate inside");

  const copy = await open(t, { path });
  assert.match((await verdicts(copy))[0].words, /^Valid paper\.json.*algebraic-mth191\.poly/);
  assert.match(await copy.locator("#copy-notice").innerText(), /only as trustworthy as its sender.*fatpoint check/s);
  assert.equal(readFileSync(await saved(copy, "Save the certificate"), "utf8"), ` ${GOOD}`);
  assert.equal(JSON.parse(readFileSync(await saved(copy, "Save the summary as JSON"))).results[0].multiplicity, 4);

  const [honest, forged] = [GOOD, GOOD.replace("- 1", "- 2")].map((text) => btoa(` ${text}`));
  writeFileSync(path, readFileSync(path, "utf8").replace(honest, forged));
  assert.deepEqual(states(await verdicts(await open(t, { path }))), ["refused"]);
});

test("text from a file stays text, in the page and in a saved copy", async (t) => {
  const page = await open(t);
  const found = await choose(page, [
    file(HOSTILE, GOOD),
    file("variable.json", exactRoots(HOSTILE.replaceAll('"', ""), ["1"], [1])),
    file("key.json", JSON.stringify({ [HOSTILE]: 1 })),
  ]);
  assert.deepEqual(states(found), ["valid", "refused", "refused"]);
  assert.ok(found.every(({ words }) => words.includes("</script><img id=")));
  const copy = await open(t, { path: await saved(page, "Save this page with the certificate inside") });
  assert.ok((await verdicts(copy))[0].words.startsWith(`Valid ${HOSTILE}`));
  assert.deepEqual([await page.locator("#injected").count(), await copy.locator("#injected").count()], [0, 0]);
});

test("on a phone in dark mode nothing is wider than the screen", async (t) => {
  const page = await open(t, { viewport: { width: 360, height: 740 }, colorScheme: "dark" });
  await choose(
    page,
    ["division-bll-ex31", "alpha-cbms2"].map((name) => proofs(`certificates/${name}.json`)),
  );
  await page.locator("img").first().waitFor();
  const looks = await page.evaluate(() => ({
    width: document.documentElement.scrollWidth,
    red: Number(getComputedStyle(document.body).backgroundColor.match(/\d+/)[0]),
  }));
  assert.ok(looks.width <= 360 && looks.red < 64, JSON.stringify(looks));
});
