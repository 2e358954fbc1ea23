// A scrolling list of equal lines, of which only those in view exist.

import { element } from "./dom.js";

/** In pixels; `--line` in the style sheet. */
const HEIGHT = 22;
/** Lines beyond each edge, so that a quick scroll shows no gap. */
const MARGIN = 12;

export class Lines {
  readonly #content = element("div", "lines");
  #count = 0;

  constructor(
    readonly scroller: HTMLElement,
    readonly drawLine: (index: number) => HTMLElement,
    readonly onDrawn: () => void,
  ) {
    this.#content.role = "none";
    scroller.append(this.#content);
    scroller.addEventListener("scroll", () => this.#draw(), { passive: true });
    new ResizeObserver(() => this.#draw()).observe(scroller);
  }

  /** How many lines fit in view. */
  get page(): number {
    return Math.max(1, Math.floor(this.scroller.clientHeight / HEIGHT) - 1);
  }

  /** The first line in view. */
  get top(): number {
    return Math.ceil(this.scroller.scrollTop / HEIGHT);
  }

  reset(count: number): void {
    this.#count = count;
    this.#content.replaceChildren();
    this.#content.style.paddingTop = "0";
    this.#content.style.height = `${count * HEIGHT}px`;
    this.#draw();
  }

  /** Scrolls no further than it must to show the line. */
  reveal(index: number): void {
    const { scrollTop } = this.scroller;
    const least = Math.min(index, index + 1 - this.page) * HEIGHT;
    if (index >= this.top && index < this.top + this.page) return;
    this.scroller.scrollTop = index * HEIGHT < scrollTop ? index * HEIGHT : least;
    this.#draw();
  }

  #draw(): void {
    const first = Math.max(0, this.top - MARGIN);
    const length = Math.min(this.#count - first, this.page + 2 * MARGIN);
    // Lines that stay are left in place: removing the one under a finger would end its gesture.
    const kept = new Map<number, Element>();
    for (const line of [...this.#content.children] as HTMLElement[]) {
      const index = Number(line.dataset.line);
      if (index >= first && index < first + length) kept.set(index, line);
      else line.remove();
    }
    let next: Element | null = null;
    for (let index = first + length - 1; index >= first; index--) {
      next = kept.get(index) ?? this.#content.insertBefore(this.#numbered(index), next);
    }
    this.#content.style.paddingTop = `${first * HEIGHT}px`;
    this.onDrawn();
  }

  #numbered(index: number): HTMLElement {
    const line = this.drawLine(index);
    line.dataset.line = String(index);
    return line;
  }
}
