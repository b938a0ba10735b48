// A copy of this page with a certificate inside. It holds the files and no verdict, so it checks again when opened.

import { download, fromBase64, toBase64 } from "./bytes";
import { byId } from "./dom";
import type { Job, NamedBytes } from "./messages";

/** A file as it is kept in the page. Both parts are in base64, which cannot end the element that holds it. */
type Packed = [name: string, bytes: string];

/** The page before anything has changed it. */
const blank = document.documentElement.cloneNode(true) as HTMLElement;

const pack = ({ name, bytes }: NamedBytes): Packed => [toBase64(new TextEncoder().encode(name)), toBase64(bytes)];

const unpack = ([name, bytes]: Packed): NamedBytes => ({
  name: new TextDecoder().decode(fromBase64(name)),
  bytes: fromBase64(bytes),
});

export function saveCopy({ certificate, problem }: Job): void {
  const copy = blank.cloneNode(true) as HTMLElement;
  const enclosed = { certificate: pack(certificate), problem: problem && pack(problem) };
  copy.querySelector("#enclosed")?.replaceChildren(JSON.stringify(enclosed));
  copy.querySelector("#copy-notice")?.removeAttribute("hidden");
  download(`${certificate.name.replace(/\.json$/i, "")}.html`, `<!doctype html>\n${copy.outerHTML}\n`, "text/html");
}

/** The files inside this page, if it is such a copy. */
export function enclosedFiles(): Job | undefined {
  const enclosed: { certificate: Packed; problem?: Packed } | null = JSON.parse(byId("enclosed").textContent ?? "");
  if (enclosed === null) {
    return undefined;
  }
  return { certificate: unpack(enclosed.certificate), problem: enclosed.problem && unpack(enclosed.problem) };
}
