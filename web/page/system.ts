// The system that a valid certificate is about.

import { type Child, element, foldable, gradual } from "./dom";
import type { Proved } from "./messages";
import { typeset } from "./typeset";

/** A system with more characters or lines than this starts folded, so that the results stay in sight. */
const SHORT_TEXT = 3000;
const SHORT_LIST = 20;
/** A longer equation is shown as it is written: an element for each sign would stall the page. */
const LONGEST_TYPESET = 20_000;

export function showSystem({ definitions, equations, summary }: Proved): HTMLElement {
  const defined = definitions.map((definition) => definition.trim().split(/[\s=]/)[0] ?? "");
  const names = new Set([...summary.variables, ...defined]);
  const lines = [
    ...definitions.map((text) => ({ start: "Let ", text })),
    ...equations.map((text) => ({ start: "", text: text.includes("=") ? text : `${text} = 0` })),
  ];
  const show = ({ start, text }: { start: string; text: string }) =>
    element("li", {}, start, text.length > LONGEST_TYPESET ? element("code", {}, text) : typeset(text, names));
  const content = (): Child[] => {
    const list = element("ul", { class: "system" });
    const unknowns = typeset(summary.variables.join(","), names);
    const conventions = ". Decimals are exact, and distances are in the maximum norm.";
    return [list, gradual(list, lines, SHORT_LIST, show), element("p", {}, "The unknowns are ", unknowns, conventions)];
  };
  const isShort = lines.length <= SHORT_LIST && lines.reduce((sum, { text }) => sum + text.length, 0) <= SHORT_TEXT;
  const title = `Show the ${equations.length === 1 ? "equation" : `${equations.length} equations`}`;
  const body = isShort ? content() : [foldable(title, false, content)];
  return element("section", {}, element("h3", {}, "The system"), ...body);
}
