// A message's type, verdict, ID and size.

import type { Problem, Verdict } from "../codec.js";
import { byId, copy, element, showProblem } from "./dom.js";
import type { Report } from "./tasks.js";

const summary = byId("summary", HTMLElement);
const typeNames = byId("type-names", HTMLElement);
const verdict = byId("verdict", HTMLElement);
const id = byId("id", HTMLElement);
const copyId = byId("copy-id", HTMLElement);
const note = byId("note", HTMLElement);
const problem = byId("problem", HTMLElement);

copyId.addEventListener("click", () => copy(copyId, id.textContent));

/** Shows why there is no message to show, or nothing. */
export function summarizeProblem(error: Problem | undefined): void {
  summary.hidden = true;
  note.textContent = "";
  showProblem(problem, error);
}

export function summarize(report: Report): void {
  const { decoded } = report;
  summary.hidden = false;
  byId("size", HTMLElement).textContent = report.bytes.length.toLocaleString("en");
  byId("caveat", HTMLElement).hidden = decoded?.verdict.status !== "ok";
  id.textContent = decoded?.id ?? "";
  byId("identity", HTMLElement).hidden = !decoded?.id;
  verdict.dataset.status = decoded?.verdict.status ?? "broken";
  verdict.textContent = decoded ? inWords(decoded.verdict) : "Refused";
  const notes = [report.note, decoded && skipped(decoded.verdict)];
  note.textContent = notes.filter(Boolean).join("\n");
  showProblem(problem, decoded?.verdict.status === "broken" ? decoded.verdict.error : report.error);
}

/** Names the type, as a choice if several are `fitting`. */
export function offerTypes(type: string, fitting: string[], choose: (type: string) => void): void {
  if (fitting.length < 2) {
    typeNames.replaceChildren(element("h2", "", type));
    return;
  }
  const hadFocus = typeNames.contains(document.activeElement);
  const buttons = fitting.map((name) => {
    const button = element("button", "", name);
    button.ariaPressed = String(name === type);
    button.addEventListener("click", () => choose(name));
    return button;
  });
  typeNames.replaceChildren(element("span", "quiet", `${fitting.length} types fit`), ...buttons);
  if (hadFocus) buttons[fitting.indexOf(type)]?.focus();
}

function inWords(verdict: Verdict): string {
  switch (verdict.status) {
    case "ok":
      return "Valid";
    case "broken":
      return `Breaks ${verdict.error.rule ?? "a rule"}`;
    case "not checked":
      return "Not checked";
  }
}

function skipped(verdict: Verdict): string | undefined {
  if (verdict.status !== "not checked") return undefined;
  return `the page cannot check ${verdict.rules.join(", ")}. The other rules hold.`;
}
