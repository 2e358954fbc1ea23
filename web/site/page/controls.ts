// The input and what says how to read it, as a whole and as a link's fragment.

import { byId, showProblem } from "./dom.js";
import { ask } from "./library.js";
import type { Settings } from "./tasks.js";

const SCHEMA = "schema:";

export const input = byId("input", HTMLTextAreaElement);
const type = byId("type", HTMLSelectElement);
export const selects = [
  type,
  ...["from", "format", "network"].map((id) => byId(id, HTMLSelectElement)),
];

let schemas: Settings["schemas"] = {};

export function settings(): Settings {
  return { ...Object.fromEntries(chosen()), schemas };
}

function chosen(): [string, string][] {
  return selects.filter(({ value }) => value).map(({ id, value }) => [id, value]);
}

/** Takes these schemas, and offers their types or, if there are none, the shipped ones. */
export async function useSchemas(files: Settings["schemas"], wanted = type.value): Promise<void> {
  schemas = files;
  const names = Object.keys(files);
  byId("schemas", HTMLElement).hidden = names.length === 0;
  byId("schema-names", HTMLElement).textContent = names.join(", ");
  const { value: types = [], error } = await ask("types", files);
  if (schemas !== files) return;
  showProblem(byId("schema-problem", HTMLElement), error);
  type.replaceChildren(new Option("Detect", ""), ...types.map((name) => new Option(name)));
  type.value = types.includes(wanted) ? wanted : "";
}

export function toFragment(changes: Record<string, string>): string {
  const files = Object.entries(schemas).map(([name, text]) => [SCHEMA + name, text]);
  const all = { ...Object.fromEntries([...chosen(), ...files]), input: input.value, ...changes };
  const given = Object.entries<string>(all).filter(([, value]) => value);
  return `#${new URLSearchParams(given)}`;
}

/** Sets every control. A fragment without `input=` is the input itself. */
export async function fromFragment(fragment: string): Promise<void> {
  let given = new URLSearchParams(fragment);
  if (!given.has("input")) {
    given = new URLSearchParams(`input=${fragment.replace(/[+&]/g, encodeURIComponent)}`);
  }
  input.value = given.get("input") ?? "";
  for (const select of selects) {
    select.value = given.get(select.id) ?? "";
    if (select.selectedIndex < 0) select.value = "";
  }
  const files = [...given].filter(([key]) => key.startsWith(SCHEMA));
  const named = files.map(([key, text]) => [key.slice(SCHEMA.length), text]);
  await useSchemas(Object.fromEntries(named), given.get("type") ?? "");
}
