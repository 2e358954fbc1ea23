// The fields as a tree whose groups open and close.

import { byId, clip, element } from "./dom.js";
import { type Field, lineage } from "./fields.js";
import { Lines } from "./lines.js";

/** Deeper fields are indented no further, so that their names stay in view. */
const MOST_INDENT = 14;

export class FieldTree {
  readonly box = byId("tree", HTMLElement);
  readonly #lines = new Lines(
    this.box,
    (line) => this.#drawLine(line),
    () => this.#paint(),
  );
  readonly #closed = new Set<Field>();
  #fields: Field[] = [];
  #shown: Field[] = [];
  #lit: Field | undefined;
  #selected: Field | undefined;

  show(fields: Field[]): void {
    this.#fields = fields;
    this.#closed.clear();
    this.#layOut();
  }

  light(field: Field | undefined, selected: Field | undefined): void {
    this.#lit = this.#standIn(field);
    this.#selected = this.#standIn(selected);
    this.#paint();
  }

  reveal(field: Field): void {
    this.#lines.reveal(this.#shown.indexOf(this.#standIn(field) ?? field));
  }

  firstInView(): Field | undefined {
    return this.#shown[this.#lines.top];
  }

  /** Opens the groups that hide `field`. */
  uncover(field: Field): void {
    if (lineage(field.parent).filter((above) => this.#closed.delete(above)).length) this.#layOut();
  }

  toggle(field: Field): void {
    if (field.last === field.index) return;
    if (!this.#closed.delete(field)) this.#closed.add(field);
    this.#layOut();
  }

  /** The field that a key leads to from `field`, if it is a key of the tree. */
  step(field: Field, key: string): Field | undefined {
    const isClosed = this.#closed.has(field);
    const isOpen = field.last > field.index && !isClosed;
    if (["Enter", " ", isClosed && "ArrowRight", isOpen && "ArrowLeft"].includes(key)) {
      this.toggle(field);
      return field;
    }
    if (key === "ArrowLeft") return field.parent ?? field;
    const moves: Record<string, number> = {
      ArrowRight: isOpen ? 1 : 0,
      ArrowUp: -1,
      ArrowDown: 1,
      PageUp: -this.#lines.page,
      PageDown: this.#lines.page,
      Home: -Infinity,
      End: Infinity,
    };
    const move = moves[key];
    if (move === undefined) return undefined;
    const line = Math.min(this.#shown.indexOf(field) + move, this.#shown.length - 1);
    return this.#shown[Math.max(0, line)];
  }

  /** The field itself, or the closed group that hides it. */
  #standIn(field: Field | undefined): Field | undefined {
    return lineage(field).find((above) => this.#closed.has(above)) ?? field;
  }

  #layOut(): void {
    this.#shown = [];
    for (let field = this.#fields[0]; field; ) {
      this.#shown.push(field);
      field = this.#fields[(this.#closed.has(field) ? field.last : field.index) + 1];
    }
    this.#lines.reset(this.#shown.length);
  }

  #drawLine(index: number): HTMLElement {
    const field = this.#shown[index] as Field;
    const line = element("div", `line ${field.role}`, element("span", "label", field.label));
    if (field.value) line.append(" ", element("span", "text", clip(field.value, 200)));
    line.id = `field-${field.index}`;
    line.role = "treeitem";
    line.ariaLevel = String(field.depth + 1);
    if (field.last > field.index) line.ariaExpanded = String(!this.#closed.has(field));
    line.dataset.field = String(field.index);
    line.style.setProperty("--depth", String(Math.min(field.depth, MOST_INDENT)));
    return line;
  }

  #paint(): void {
    this.box.removeAttribute("aria-activedescendant");
    for (const line of this.box.querySelectorAll<HTMLElement>(".line")) {
      const own = Number(line.dataset.field);
      line.classList.toggle("lit", own === this.#lit?.index);
      line.ariaSelected = String(own === this.#selected?.index);
      if (own === this.#selected?.index) this.box.setAttribute("aria-activedescendant", line.id);
    }
  }
}
