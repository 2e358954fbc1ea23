// An explanation's rows as a tree that covers every byte, the refused and the unread ones too.

import type { Explanation, Role, Row } from "../codec.js";
import { size } from "./dom.js";

export interface Field extends Omit<Row, "role"> {
  role: Role | "fault" | "unread";
  index: number;
  parent: Field | undefined;
  /** The index of the last field under it, or its own. */
  last: number;
  /** Where its bytes, and those of all under it, end. */
  end: number;
  /** Every other field in a row of one role, so that the map can tell them apart. */
  isAlternate: boolean;
}

export function fieldsOf({ rows, fault, bytes }: Explanation): Field[] {
  const fields: Field[] = [];
  const open: Field[] = [];
  let previous: Field | undefined;
  const add = (row: Omit<Row, "role"> & Pick<Field, "role">): void => {
    const { offset, length, depth, label, role, value } = row;
    const [index, end] = [fields.length, offset + length];
    while ((open.at(-1)?.depth ?? -1) >= depth) open.pop();
    const parent = open.at(-1);
    const isAlternate = previous?.role === role && !previous.isAlternate;
    const field = {
      offset,
      length,
      depth,
      label,
      role,
      value,
      index,
      parent,
      last: index,
      end,
      isAlternate,
    };
    if (length > 0) previous = field;
    for (const above of open) {
      above.last = index;
      above.end = end;
    }
    fields.push(field);
    if (role === "group") open.push(field);
  };
  rows.forEach(add);
  if (fault) {
    const { offset, length, error } = fault;
    const depth = error.path ? open.length : 0;
    add({ offset, length, depth, label: "error", role: "fault", value: error.message });
    const rest = { offset: offset + length, length: bytes.length - offset - length };
    if (rest.length > 0) {
      add({ ...rest, depth: 0, label: "not read", role: "unread", value: size(rest.length) });
    }
  }
  return fields;
}

/** The last field that begins at or before `offset`. */
export function fieldAt(fields: Field[], offset: number): Field | undefined {
  let [low, high] = [0, fields.length];
  while (high - low > 1) {
    const middle = (low + high) >>> 1;
    if ((fields[middle]?.offset ?? 0) <= offset) low = middle;
    else high = middle;
  }
  return fields[low];
}

/** The field and those above it, the outermost first. */
export function lineage(field: Field | undefined): Field[] {
  return field ? [...lineage(field.parent), field] : [];
}

export function pathOf(field: Field): string {
  const named = field.role === "fault" ? (field.parent ?? field) : field;
  const steps = lineage(named).map(({ label }) => (label.startsWith("[") ? label : `.${label}`));
  return steps.join("").replace(/^\./, "");
}
