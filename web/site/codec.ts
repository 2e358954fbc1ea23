// Avalanche, Quilibrium and Rivine bytes for browsers and Node: the `codec` tool's library.

import { CodecError } from "./codec/error.js";
import { parse, stringify } from "./codec/json.js";
import type {
  Explanation,
  Format,
  Input,
  Json,
  Message,
  Network,
  Spelling,
  Verdict,
} from "./codec/types.js";
import init, * as wasm from "./codec/wasm.js";

export type * from "./codec/types.js";
export { CodecError, parse, stringify };

/** The types of some schemas, from `loadSchemas`. */
export interface Schemas {
  /** The names that the option `type` takes. */
  readonly types: readonly string[];
}

/** Each is the tool's flag of that name. */
export interface Options {
  /** Such as `avalanche.p.Tx`. Without it, all the types that fit must give the same answer. */
  type?: string | undefined;
  /** These types, in place of the shipped ones. */
  schema?: Schemas | undefined;
  /** Detected for text, and `raw` for a `Uint8Array`. */
  from?: Spelling | "raw" | undefined;
  format?: Format | undefined;
  network?: Network | undefined;
  /** The Avalanche address prefix, whatever the network ID. */
  hrp?: string | undefined;
}

/** Options, or only a type's name. */
export type TypeOrOptions = string | Options;

await init({ module_or_path: await load(new URL("codec/wasm_bg.wasm", import.meta.url)) });

const catalogs = new WeakMap<Schemas, wasm.Types>();
const shipped = register(wasm.Types.shipped());

/** The names of the shipped types. */
export const types: readonly string[] = shipped.types;

/** The message's JSON. */
export function decode(input: Input, options?: TypeOrOptions): Json {
  return parse(ask(input, options, (catalog, ...request) => catalog.decode(...request, false)));
}

/** The same as indented text, as the tool prints it. */
export function decodeText(input: Input, options?: TypeOrOptions): string {
  return ask(input, options, (catalog, ...request) => catalog.decode(...request, true));
}

/** The bytes of a message's JSON. A string that is no value of the type is read as JSON text. */
export function encode(value: Json, options?: TypeOrOptions): Uint8Array {
  const isString = typeof value === "string";
  const text = isString ? value : stringify(value);
  return withOptions(options, {}, (catalog, flags) => catalog.encode(text, isString, flags));
}

/** The bytes of JSON text. */
export function encodeText(text: string, options?: TypeOrOptions): Uint8Array {
  return withOptions(options, {}, (catalog, flags) => catalog.encode(text, false, flags));
}

/** The message's ID as its network spells it, or `null` if its type has none. */
export function id(input: Input, options?: TypeOrOptions): string | null {
  return JSON.parse(ask(input, options, (catalog, ...request) => catalog.id(...request)));
}

/** Checks the rules that need no chain state. */
export function validate(input: Input, options?: TypeOrOptions): Verdict {
  return JSON.parse(ask(input, options, (catalog, ...request) => catalog.validate(...request)));
}

/** Every byte beside its field, up to the first error. */
export function explain(input: Input, options?: TypeOrOptions): Explanation {
  const reply = ask(input, options, (catalog, ...request) => catalog.explain(...request));
  const explanation = JSON.parse(reply);
  return { ...explanation, bytes: fromHex(explanation.bytes) };
}

/** Each message in a reply, in a list, one a line or back to back, with the types that fit it. */
export function messages(input: Input, options?: TypeOrOptions): Message[] {
  const reply = ask(input, options, (catalog, ...request) => catalog.messages(...request));
  return JSON.parse(reply, (key, value) => (key === "bytes" ? fromHex(value) : value));
}

/** Writes bytes as text. An Avalanche node takes `hexc`. */
export function spell(bytes: Uint8Array, spelling: Spelling = "hex"): string {
  if (!isBytes(bytes)) throw new TypeError("`spell` takes a Uint8Array");
  return call(() => wasm.spell(bytes, spelling));
}

/** A file as input: its own text, or the hex of a binary file. */
export function fileText(file: Uint8Array): string {
  if (!isBytes(file)) throw new TypeError("`fileText` takes a Uint8Array");
  return call(() => wasm.file_text(file));
}

/** Whether text holds a secret key. It is `possible` for a bare key, which looks like an ID. */
export function secretKey(text: string): "certain" | "possible" | "none" {
  return wasm.secret_key(text) as ReturnType<typeof secretKey>;
}

/** Loads schemas from the text of each file, by its name. Their memory is never freed. */
export function loadSchemas(files: Readonly<Record<string, string>>): Schemas {
  return register(call(() => wasm.Types.of_schemas(Object.keys(files), Object.values(files))));
}

async function load(url: URL): Promise<Response | BufferSource> {
  if (url.protocol !== "file:") return fetch(url);
  // In a variable, so that a bundler for browsers does not look for it.
  const files = "node:fs/promises";
  return (await import(files)).readFile(url);
}

function register(catalog: wasm.Types): Schemas {
  const schemas = { types: catalog.names().sort() };
  catalogs.set(schemas, catalog);
  return schemas;
}

function ask(
  input: Input,
  options: TypeOrOptions | undefined,
  question: (catalog: wasm.Types, input: Uint8Array, flags: string) => string,
): string {
  if (isBytes(input)) {
    return withOptions(options, { from: "raw" }, (catalog, flags) =>
      question(catalog, input, flags),
    );
  }
  const text = new TextEncoder().encode(typeof input === "string" ? input : stringify(input));
  return withOptions(options, {}, (catalog, flags) => question(catalog, text, flags));
}

function withOptions<T>(
  options: TypeOrOptions | undefined,
  defaults: Pick<Options, "from">,
  action: (catalog: wasm.Types, flags: string) => T,
): T {
  const given: Options = typeof options === "string" ? { type: options } : (options ?? {});
  const { schema = shipped, from = defaults.from, ...flags } = given;
  const catalog = catalogs.get(schema);
  if (!catalog) throw new TypeError("the option `schema` takes what `loadSchemas` returns");
  return call(() => action(catalog, JSON.stringify({ ...flags, from })));
}

function call<T>(action: () => T): T {
  try {
    return action();
  } catch (thrown) {
    throw typeof thrown === "string" ? new CodecError(JSON.parse(thrown)) : thrown;
  }
}

/** Not by `instanceof`, which fails for an array from another frame or a test runner's sandbox. */
function isBytes(input: Input): input is Uint8Array {
  return Object.prototype.toString.call(input) === "[object Uint8Array]";
}

function fromHex(hex: string): Uint8Array {
  const bytes = new Uint8Array(hex.length / 2);
  return bytes.map((_, index) => Number.parseInt(hex.slice(2 * index, 2 * index + 2), 16));
}
