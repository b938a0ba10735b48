// The ways in which certificates reach the page.

import { Card } from "./card";
import { button, byId } from "./dom";
import type { NamedBytes } from "./messages";
import { enclosedFiles } from "./supplement";

declare const EXAMPLES: { label: string; name: string; text: string }[];

/** The checker reads no larger file, so none is loaded into memory. */
const MOST_MEBIBYTES = 256;

const cards: Card[] = [];
let problem: Promise<NamedBytes> | undefined;

async function read(file: File): Promise<NamedBytes> {
  if (file.size > MOST_MEBIBYTES * 2 ** 20) {
    throw new RangeError(`${file.name} is above the limit of ${MOST_MEBIBYTES} MiB.`);
  }
  return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
}

/** Puts a card for each file above the earlier ones, and starts their checks. */
function addCertificates(files: File[]): Card[] {
  const added = files.map((file) => new Card(file.name, read(file)));
  cards.push(...added);
  byId("cards").prepend(...added.map((card) => card.element));
  for (const card of added) {
    card.check(problem);
  }
  return added;
}

function setProblem(file?: File): void {
  problem = file && read(file);
  byId("problem-state").textContent = file
    ? `Each certificate must be about the system of ${file.name}.`
    : "Optional: requires that each certificate is about the system in your own file.";
  byId("forget-problem").hidden = !file;
  for (const card of cards) {
    card.check(problem);
  }
}

/** A `.poly` file among these is the problem, and the others are certificates. */
function receive(files: File[]): void {
  const given = files.find((file) => file.name.endsWith(".poly"));
  if (given) {
    setProblem(given);
  }
  addCertificates(files.filter((file) => file !== given))[0]?.element.focus();
}

function receiveText(text: string, name = "pasted.json"): void {
  receive(text.trim() ? [new File([text], name)] : []);
}

function receiveTransfer(transfer: DataTransfer | null): void {
  if (transfer?.files.length) {
    receive([...transfer.files]);
  } else {
    receiveText(transfer?.getData("text/plain") ?? "");
  }
}

function connectPicker(buttonId: string, inputId: string, use: (files: File[]) => void): void {
  const input = byId<HTMLInputElement>(inputId);
  byId(buttonId).addEventListener("click", () => input.click());
  input.addEventListener("change", () => {
    use([...(input.files ?? [])]);
    // Otherwise the same file could not be chosen again.
    input.value = "";
  });
}

connectPicker("choose", "certificates", receive);
connectPicker("choose-problem", "problem", ([file]) => setProblem(file));
byId("forget-problem").addEventListener("click", () => {
  setProblem();
  byId("choose-problem").focus();
});
byId("check-pasted").addEventListener("click", () => receiveText(byId<HTMLTextAreaElement>("pasted").value));
byId("examples").append(...EXAMPLES.map(({ label, name, text }) => button(label, () => receiveText(text, name))));

addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", (event) => {
  event.preventDefault();
  receiveTransfer(event.dataTransfer);
});
addEventListener("paste", (event) => {
  if (!(event.target instanceof HTMLTextAreaElement || event.target instanceof HTMLInputElement)) {
    receiveTransfer(event.clipboardData);
  }
});

const enclosed = enclosedFiles();
const asFile = ({ name, bytes }: NamedBytes) => new File([bytes], name);
setProblem(enclosed?.problem && asFile(enclosed.problem));
if (enclosed) {
  // The reader of a supplement has come for its verdict.
  byId("inputs").before(byId("cards"));
  addCertificates([asFile(enclosed.certificate)]);
}
