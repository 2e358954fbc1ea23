// The bytes in lines of hex, coloured by what they are.

import { byId, element } from "./dom.js";
import { type Field, fieldAt } from "./fields.js";
import { Lines } from "./lines.js";

const HEX = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, "0"));

export class ByteMap {
  readonly box = byId("map", HTMLElement);
  readonly #lines = new Lines(
    this.box,
    (line) => this.#drawLine(line),
    () => this.#paint(),
  );
  #bytes: Uint8Array = new Uint8Array();
  #fields: Field[] = [];
  #columns = 16;
  #lit: Field | undefined;

  constructor() {
    new ResizeObserver(() => this.#layOut()).observe(this.box);
  }

  show(bytes: Uint8Array, fields: Field[]): void {
    this.#bytes = bytes;
    this.#fields = fields;
    this.#layOut();
  }

  light(field: Field | undefined): void {
    this.#lit = field;
    this.#paint();
  }

  reveal(field: Field): void {
    const [first, last] = [this.#lineOf(field.offset), this.#lineOf(field.end - 1)];
    this.#lines.reveal(Math.min(last, first + this.#lines.page - 1));
    this.#lines.reveal(first);
  }

  firstInView(): Field | undefined {
    return fieldAt(this.#fields, this.#lines.top * this.#columns);
  }

  /** The field that a key leads to from `field`, if it is a key of the map. */
  step(field: Field, key: string): Field | undefined {
    const page = this.#lines.page * this.#columns;
    const offsets: Record<string, number> = {
      ArrowLeft: field.offset - 1,
      ArrowRight: field.end,
      ArrowUp: field.offset - this.#columns,
      ArrowDown: Math.max(field.offset + this.#columns, field.end),
      PageUp: field.offset - page,
      PageDown: Math.max(field.offset + page, field.end),
      Home: 0,
      End: this.#bytes.length,
    };
    const offset = offsets[key];
    if (offset === undefined) return undefined;
    return fieldAt(this.#fields, Math.max(0, Math.min(offset, this.#bytes.length - 1)));
  }

  #lineOf(offset: number): number {
    return Math.floor(Math.max(0, Math.min(offset, this.#bytes.length - 1)) / this.#columns);
  }

  #layOut(): void {
    const probe = this.box.appendChild(element("span", "probe", "0".repeat(100)));
    const characters = Math.floor(this.box.clientWidth / (probe.offsetWidth / 100 || 1));
    probe.remove();
    // Three characters a byte, after the offset and the margins.
    const digits = Math.max(3, String(this.#bytes.length).length);
    const columns = Math.floor((characters - digits - 3) / 3);
    this.#columns = [32, 24, 16, 12, 8].find((count) => count <= columns) ?? 4;
    this.box.style.setProperty("--digits", String(digits));
    this.#lines.reset(Math.ceil(this.#bytes.length / this.#columns));
  }

  #drawLine(index: number): HTMLElement {
    const start = index * this.#columns;
    const end = Math.min(start + this.#columns, this.#bytes.length);
    const line = element("div", "line", element("span", "offset", String(start)));
    let field = fieldAt(this.#fields, start);
    for (; field && field.offset <= end; field = this.#fields[field.index + 1]) {
      const [from, to] = [
        Math.max(field.offset, start),
        Math.min(field.offset + field.length, end),
      ];
      // Where bytes are missing, the fault has none and is drawn as a bar.
      const isBar = field.role === "fault" && field.length === 0;
      if (from >= to && !isBar) continue;
      const hex = Array.from(this.#bytes.subarray(from, to), (byte) => HEX[byte]).join(" ");
      const run = line.appendChild(element("span", `run ${field.role}`, hex));
      run.classList.toggle("alternate", field.isAlternate);
      run.dataset.field = String(field.index);
    }
    return line;
  }

  #paint(): void {
    const { index = -1, last = -1 } = this.#lit ?? {};
    for (const run of this.box.querySelectorAll<HTMLElement>(".run")) {
      const own = Number(run.dataset.field);
      run.classList.toggle("lit", index <= own && own <= last);
    }
  }
}
