// Elements and their text. Nothing here or elsewhere in the page parses markup.

import type { Problem } from "../codec.js";

/** The element of this ID in `index.html`. */
export function byId<T extends HTMLElement>(id: string, kind: new () => T): T {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`index.html lacks #${id}`);
  return found;
}

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

export function clip(text: string, most: number): string {
  return text.length > most ? `${text.slice(0, most)}…` : text;
}

export function size(bytes: number): string {
  return `${bytes.toLocaleString("en")} ${bytes === 1 ? "byte" : "bytes"}`;
}

/** Fills `box` with the problem and its hints, or empties it. */
export function showProblem(box: HTMLElement, problem: Problem | undefined): void {
  const hints = problem?.hints.map((hint) => element("p", "hint", clip(hint, 2000))) ?? [];
  const message = problem ? [element("p", "message", clip(problem.message, 20_000))] : [];
  box.replaceChildren(...message, ...hints);
}

/** Copies `text`, and says on the button whether that worked. */
export async function copy(button: HTMLElement, text: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    button.dataset.said = "Copied";
  } catch {
    button.dataset.said = "Not copied";
  }
  setTimeout(() => delete button.dataset.said, 1200);
}
