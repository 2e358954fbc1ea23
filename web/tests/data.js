// The samples, the vectors, and messages made from them.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { decode, encode, parse, spell } from "../dist/codec.js";

export const ROOT = new URL("../../", import.meta.url);

/**
 * A line of tests/vectors, whose README has the keys.
 * @typedef {object} Vector
 * @property {string} name
 * @property {string} type
 * @property {"ok" | "reject"} decode
 * @property {string} [hex]
 * @property {import("../dist/codec.js").Json} [json]
 * @property {string} [id]
 * @property {boolean} [valid]
 * @property {string} [rule]
 * @property {string} [rivbin]
 * @property {string} [json_input]
 * @property {boolean} [quirk]
 * @property {boolean} [json_lossy]
 * @property {boolean} [rivbin_lossy]
 */

/** @type {(path: string) => string} */
export const read = (path) => readFileSync(new URL(path, ROOT), "utf8");

/** @type {(name: string) => string} */
export const sample = (name) => read(`samples/${name}`).trim();

/** @type {(hex: string) => Uint8Array} */
export const bytesOf = (hex) => Uint8Array.from(Buffer.from(hex, "hex"));

/**
 * The files of messages. The lines of `signing.jsonl` are keys and signatures.
 * @type {(network: string) => string[]}
 */
export const vectorFiles = (network) =>
  readdirSync(new URL(`tests/vectors/${network}`, ROOT))
    .filter((file) => file !== "signing.jsonl")
    .map((file) => `${network}/${file}`);

/** @type {(file: string) => Vector[]} */
export const vectors = (file) =>
  read(`tests/vectors/${file}`)
    .trim()
    .split("\n")
    .map((line) => /** @type {Vector} */ (parse(line)));

/** @type {(file: string, isWanted: (vector: Vector) => boolean) => Vector & { hex: string }} */
export function vectorWhere(file, isWanted) {
  const vector = vectors(file).find(isWanted);
  assert.ok(vector?.hex, `${file} has no such vector`);
  return { ...vector, hex: vector.hex };
}

/** @typedef {{ unsignedTx: { outputs: { output: { amount: number | bigint } }[] } }} Payment */

/** @type {() => Payment} */
export const payment = () => /** @type {Payment} */ (decode(sample("p-chain-tx.hex")));

/**
 * The sample transaction with its output repeated, as hex.
 * @param {number} outputs of 80 bytes each
 * @returns {string}
 */
export function largeTransaction(outputs) {
  const tx = payment();
  tx.unsignedTx.outputs = Array(outputs).fill(tx.unsignedTx.outputs[0]);
  return spell(encode(tx, "avalanche.p.Tx"));
}

export const LEASE_SCHEMA = `format = "avalanche"

[[struct]]
name = "Lease"
version = 0
fields = [
  { name = "tenant", type = "String" },
  { name = "rent", type = "u64" },
]
`;
export const LEASE = "00000003416461ffffffffffffffff";
