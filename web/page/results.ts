// The results of a valid certificate, in the library's own sentences, with their inequalities.

import { button, type Child, element, foldable, gradual } from "./dom";
import type { Claim, Inequality, Proved } from "./messages";

/** Results that are listed at a time, and rows of a table. */
const STEP = 50;
/** Up to this many results are all open. Beyond it they are folded, and can be searched. */
const FEW = 4;
/** More characters of a centre than fit on one line. */
const PREVIEW = 200;

export function showInequalities(claims: Claim[]): Child[] {
  const rows = claims.flatMap(({ method, inequalities }) => inequalities.map((each) => ({ method, ...each })));
  if (rows.length === 0) {
    return [];
  }
  const cells = (tag: "td" | "th", texts: string[]) =>
    element("tr", {}, ...texts.map((text) => element(tag, {}, text)));
  const row = ({ method, name, lhs, rhs }: Inequality & { method: string }) =>
    cells("td", [`${name} (${method})`, lhs, "<", rhs]);
  const body = element("tbody");
  const caption = element("caption", {}, "Inequalities, rounded to the safe side");
  const head = element("thead", {}, cells("th", ["Name", "Left side", "is", "Right side"]));
  return [element("table", {}, caption, head, body), gradual(body, rows, STEP, row)];
}

/** A paragraph for each line. A line that ends in a comma is a list that the next one continues. */
export function showSentences(text: string): Child[] {
  const lines = text.replace(/,\n\s+/g, ", ").split("\n");
  return lines.filter((line) => line.trim()).map((line) => element("p", {}, line.trim()));
}

/** `draw` gives the picture of one result. */
export function showResults({ descriptions, summary }: Proved, draw: (result: number) => HTMLElement): HTMLElement {
  const isFew = descriptions.length <= FEW;
  const show = (place: number) => {
    const [headline = "", ...lines] = (descriptions[place] ?? "").split("\n");
    const claims = summary.results[place]?.claims ?? [];
    const content = () => {
      const parts = [...showSentences(lines.join("\n")), ...showInequalities(claims)];
      if (descriptions.length > 1 && claims.some(({ claim }) => claim === "cluster")) {
        const offer = button("Draw this cluster", () => offer.replaceWith(draw(place)));
        parts.push(offer);
      }
      return parts;
    };
    const folded = foldable(headline, isFew, content);
    // While the result is folded, the style shows its centre beside the headline.
    folded.querySelector("summary")?.setAttribute("data-center", (lines[0] ?? "").trim().slice(0, PREVIEW));
    return element("li", {}, folded);
  };

  const listing = element("div");
  const count = element("span", { role: "status" });
  const list = (words: string) => {
    const matches = [...descriptions.keys()].filter((place) => descriptions[place]?.toLowerCase().includes(words));
    const items = element("ul", { class: "results" });
    listing.replaceChildren(items, gradual(items, matches, STEP, show));
    count.textContent = `${matches.length} of ${descriptions.length}`;
  };
  list("");

  const search = element("input", { type: "search", placeholder: "singular, Point 12" });
  search.addEventListener("input", () => list(search.value.trim().toLowerCase()));
  const filter = element("div", { class: "row" }, element("label", {}, "Results that contain ", search), count);
  return element("section", {}, element("h3", {}, "What is proved"), ...(isFew ? [] : [filter]), listing);
}
