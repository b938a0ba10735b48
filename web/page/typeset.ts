// Equations with raised exponents and lowered indices. Every bracket and product stays as it is
// written, and whatever is not plainly an exponent keeps its `^`, so the meaning cannot change.

import { type Child, element } from "./dom";

const TOKEN = /[\d.]+(?:[eE][+-]?\d+)?|\p{Alphabetic}[\p{Alphabetic}\d_]*|\S/gu;
const SIGNS: Record<string, string> = { "*": "·", "-": "−" };

const isName = (token = "") => /^\p{Alphabetic}/u.test(token);
const isOperand = (token = "") => /^[\p{Alphabetic}\d.]/u.test(token);

/** Where the exponent that starts here ends, if it is one word or one bracket. */
function exponentEnd(tokens: string[], start: number): number | undefined {
  let end = tokens[start] === "-" ? start + 1 : start;
  if (tokens[end] === "(") {
    for (let depth = 0; end < tokens.length; end++) {
      depth += Number(tokens[end] === "(") - Number(tokens[end] === ")");
      if (depth === 0) {
        break;
      }
    }
  } else if (!isOperand(tokens[end])) {
    return undefined;
  }
  return ["^", "("].includes(tokens[end + 1] ?? "") ? undefined : end + 1;
}

function word(token: string, previous: string | undefined, names: Set<string>): Child {
  if (names.has(token)) {
    const [, stem, index] = token.match(/^(\p{Alphabetic}+)(\d+)$/u) ?? [];
    return stem && index ? element("var", {}, stem, element("sub", {}, index)) : element("var", {}, token);
  }
  if (token === "in") {
    return " ∈ ";
  }
  if (isName(token)) {
    return token === "pi" ? "π" : token;
  }
  const isBinary = isOperand(previous) || previous === ")";
  const sign = SIGNS[token] ?? token;
  if (token === "=" || ("+-".includes(token) && isBinary)) {
    return ` ${sign} `;
  }
  return token === "," ? ", " : sign;
}

function fill(target: HTMLElement, tokens: string[], names: Set<string>): HTMLElement {
  for (let place = 0; place < tokens.length; place++) {
    const token = tokens[place] ?? "";
    const end = token === "^" ? exponentEnd(tokens, place + 1) : undefined;
    if (end === undefined) {
      target.append(word(token, tokens[place - 1], names));
    } else {
      target.append(fill(element("sup"), tokens.slice(place + 1, end), names));
      place = end - 1;
    }
  }
  return target;
}

/** An expression in the syntax of `.poly` files. `names` are its variables and defined names. */
export function typeset(text: string, names: Set<string>): HTMLElement {
  return fill(element("span", { class: "formula" }), text.match(TOKEN) ?? [], names);
}
