// JSON in which no integer passes through a float. Node 20's `JSON` cannot show a number's digits.

import { CodecError } from "./error.js";
import type { Json } from "./types.js";

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|(-?\d[\d.eE+-]*)/g;

/** As `JSON.parse`, but an integer that a `number` would round is a `bigint`. */
export function parse(text: string): Json {
  // The second parse sees each number's index in its place, so only this one can judge the syntax.
  JSON.parse(text);
  const numbers: (number | bigint)[] = [];
  const indexed = text.replace(STRING_OR_NUMBER, (token, digits?: string) => {
    if (digits === undefined) return token;
    const isRounded = /^-?\d+$/.test(digits) && !Number.isSafeInteger(Number(digits));
    return String(numbers.push(isRounded ? BigInt(digits) : Number(digits)) - 1);
  });
  return JSON.parse(indexed, (_, value) => (typeof value === "number" ? numbers[value] : value));
}

/** As `JSON.stringify`, but it writes a `bigint`, and refuses a `number` that may be rounded. */
export function stringify(value: Json): string {
  if (typeof value === "bigint") return String(value);
  if (typeof value === "number" && !(Math.abs(value) <= Number.MAX_SAFE_INTEGER)) {
    const hints = ["pass a bigint, and read JSON text with `parse`"];
    throw new CodecError({ message: `the number ${value} may have lost digits`, hints });
  }
  if (Array.isArray(value)) return `[${Array.from(value, stringify).join(",")}]`;
  if (typeof value !== "object" || value === null) return JSON.stringify(value) ?? "null";
  if (Object.prototype.toString.call(value) !== "[object Object]") {
    throw new TypeError(`${value.constructor.name} is no JSON value`);
  }
  const members = Object.entries(value)
    .filter(([, member]) => member !== undefined)
    .map(([key, member]) => `${JSON.stringify(key)}:${stringify(member)}`);
  return `{${members.join(",")}}`;
}
