// Ties the map to the tree: the field that is pointed at, or else the selected one, is lit in both.

import type { Explanation } from "../codec.js";
import { ByteMap } from "./byte-map.js";
import { byId, clip, element, size } from "./dom.js";
import { FieldTree } from "./field-tree.js";
import { type Field, fieldsOf, pathOf } from "./fields.js";

const map = new ByteMap();
const tree = new FieldTree();
const detail = byId("detail", HTMLElement);
const invitation = [...detail.childNodes];

let fields: Field[] = [];
let selected: Field | undefined;
let lit: Field | undefined;

/** With `isEdit`, both stay scrolled to where they are. */
export function inspect(explanation: Explanation, isEdit: boolean): void {
  fields = fieldsOf(explanation);
  if (!isEdit) map.box.scrollTop = tree.box.scrollTop = 0;
  map.show(explanation.bytes, fields);
  tree.show(fields);
  select(fields.find((field) => field.role === "fault"));
}

function light(field: Field | undefined): void {
  lit = field;
  map.light(field);
  tree.light(field, selected);
  if (!field) {
    detail.replaceChildren(...invitation);
    return;
  }
  const place = `offset ${field.offset}, ${size(field.end - field.offset)}`;
  detail.replaceChildren(
    element("span", "path", pathOf(field)),
    element("span", "text", clip(field.value, 4000)),
    element("span", "place", place),
  );
}

function select(field: Field | undefined, panes: (ByteMap | FieldTree)[] = [map, tree]): void {
  selected = field;
  if (field) {
    tree.uncover(field);
    for (const pane of panes) pane.reveal(field);
  }
  light(field);
}

function fieldUnder({ target }: Event): Field | undefined {
  const holder = target instanceof Element ? target.closest<HTMLElement>("[data-field]") : null;
  return holder ? fields[Number(holder.dataset.field)] : undefined;
}

for (const [pane, other] of [
  [map, tree],
  [tree, map],
] as const) {
  // Not `pointerover`, which also fires when the keys scroll a line under a resting pointer.
  pane.box.addEventListener("pointermove", (event) => {
    const field = fieldUnder(event);
    if (!field || field === lit || event.pointerType === "touch") return;
    other.reveal(field);
    light(field);
  });
  pane.box.addEventListener("pointerleave", () => light(selected));
  pane.box.addEventListener("click", (event) => {
    const field = fieldUnder(event);
    if (!field) return;
    if (pane === tree) tree.toggle(field);
    select(field, [other]);
  });
  pane.box.addEventListener("focus", () => {
    if (pane.box.matches(":focus-visible")) select(selected ?? pane.firstInView());
  });
  pane.box.addEventListener("keydown", (event) => {
    const from = selected ?? pane.firstInView();
    if (!from || event.altKey || event.ctrlKey || event.metaKey) return;
    const to = pane.step(from, event.key);
    if (!to) return;
    event.preventDefault();
    select(to);
  });
}
