// One certificate on the page: its check, from the progress bar to what is proved.

import { download, sha256, toBase64 } from "./bytes";
import { Queue } from "./checker";
import { button, type Child, element } from "./dom";
import type { Job, NamedBytes, News, Proved } from "./messages";
import { showInequalities, showResults, showSentences } from "./results";
import { saveCopy } from "./supplement";
import { showSystem } from "./system";
import { CHECKING, notChecked, type Verdict, verdictOf } from "./verdict";

const checks = new Queue();
// Pictures have their own queue, so that none delays a verdict.
const pictures = new Queue();

/** Leaves it to the library which result to draw. */
const ANY_RESULT = -1;

export class Card {
  private readonly title = element("strong");
  private readonly explanation = element("p");
  private readonly body = element("div");
  private readonly facts = element("dl");
  private running = new AbortController();
  readonly element: HTMLElement;

  constructor(
    name: string,
    private readonly certificate: Promise<NamedBytes>,
  ) {
    const heading = element("h2", {}, this.title, " ", element("span", {}, name));
    const verdict = element("div", { class: "verdict", role: "status" }, heading, this.explanation);
    this.element = element("article", { tabindex: "-1" }, verdict, this.body, this.facts);
  }

  /** Checks the certificate anew, against the problem if there is one. */
  async check(problem?: Promise<NamedBytes>): Promise<void> {
    this.running.abort();
    const running = new AbortController();
    this.running = running;
    const bar = element("progress", { "aria-label": "Progress of the check" });
    const cancel = button("Cancel", () => running.abort());
    this.show(CHECKING, element("div", { class: "row" }, bar, cancel));

    const listen = (news: News) => {
      if (news.kind === "progress") {
        bar.max = news.total;
        bar.value = news.done;
      } else if (news.kind === "started") {
        this.addFact("Checker", `fatpoint ${news.version}, in WebAssembly`);
      }
    };
    const again = element(
      "div",
      { class: "row" },
      button("Check again", () => this.check(problem)),
    );
    let outcome: [Verdict, ...Child[]];
    try {
      const job = { certificate: await this.certificate, problem: await problem };
      const checked = checks.run(job, running.signal, listen);
      this.addFact("SHA-256 of the file", await sha256(job.certificate.bytes));
      const ending = await checked;
      const parts = ending.kind === "valid" ? this.showProved(ending, job) : ending.kind === "stopped" ? [again] : [];
      outcome = [verdictOf(ending, job), ...parts];
    } catch (error) {
      outcome = [notChecked(`${error}`)];
    }
    // A later check of this card has the last word.
    if (this.running === running) {
      this.show(...outcome);
    }
  }

  private show({ state, title, explanation }: Verdict, ...parts: Child[]): void {
    const hadFocus = this.body.contains(document.activeElement);
    this.element.dataset.state = state;
    this.title.textContent = title;
    this.explanation.textContent = explanation;
    this.body.replaceChildren(...parts);
    if (hadFocus) {
      this.element.focus();
    }
  }

  /** Adds a fact, unless its value is shown already. */
  private addFact(term: string, value: string): void {
    if (!this.facts.textContent?.includes(value)) {
      this.facts.append(element("dt", {}, term), element("dd", {}, element("code", {}, value)));
    }
  }

  private showProved(proved: Proved, job: Job): Child[] {
    const { name, bytes } = job.certificate;
    const whole = proved.summary.all_zeros;
    const saving = [
      button("Save this page with the certificate inside", () => saveCopy(job)),
      button("Save the certificate", () => download(name, bytes, "application/json")),
      button("Save the summary as JSON", () =>
        download("summary.json", JSON.stringify(proved.summary), "application/json"),
      ),
    ];
    return [
      element("section", { class: "conclusion" }, ...showSentences(proved.conclusion)),
      ...proved.notes.map((note) => element("p", {}, `Note on the problem: ${note}.`)),
      showSystem(proved),
      showResults(proved, (result) => this.draw(job, result)),
      ...showInequalities(whole ? [whole] : []),
      this.draw(job, ANY_RESULT),
      element("div", { class: "row" }, ...saving),
    ];
  }

  /** A figure that fills itself. The picture is an image, in which a browser runs no script. */
  private draw({ certificate }: Job, result: number): HTMLElement {
    const figure = element("figure", { "aria-busy": "true" }, "Looking for a picture…");
    const listen = (news: News) => news.kind === "digest" && this.addFact("SHA-256 as fatpoint writes it", news.sha256);
    pictures.run({ certificate, draw: result }, this.running.signal, listen).then((ending) => {
      figure.removeAttribute("aria-busy");
      if (ending.kind === "picture") {
        const src = `data:image/svg+xml;base64,${toBase64(new TextEncoder().encode(ending.svg))}`;
        figure.tabIndex = 0;
        figure.replaceChildren(element("img", { src, alt: "The regions of the claims, and the zeros in them" }));
      } else if (ending.kind === "no_picture" && result === ANY_RESULT) {
        figure.remove();
      } else {
        figure.replaceChildren("The picture could not be drawn. The verdict does not depend on it.");
      }
    });
    return figure;
  }
}
