// Every vector, through codec.js in Node.

import assert from "node:assert/strict";
import { test } from "node:test";
import * as codec from "../dist/codec.js";
import { bytesOf, vectorFiles, vectors } from "./data.js";

/** @typedef {import("./data.js").Vector} Vector */

const BLS_RULE = "bad-proof-of-possession";

/** @type {(vector: Vector, bytes: Uint8Array) => void} */
function checkExplanation({ type, decode }, bytes) {
  const { rows, fault } = codec.explain(bytes, type);
  assert.equal(fault === undefined, decode === "ok");
  let end = 0;
  for (const row of rows.filter(({ length }) => length > 0)) {
    assert.equal(row.offset, end);
    end += row.length;
  }
  assert.equal(end, fault?.offset ?? bytes.length);
}

/** @type {(vector: Vector, bytes: Uint8Array) => void} */
function checkValue(vector, bytes) {
  const { type } = vector;
  const value = codec.decode(bytes, type);
  if (vector.json !== undefined) assert.deepEqual(value, vector.json);
  if (!vector.json_lossy) assert.deepEqual(codec.encode(value, type), bytes);
  if (vector.id !== undefined) assert.equal(codec.id(bytes, type), vector.id);
  if (vector.rivbin !== undefined && !vector.rivbin_lossy) {
    assert.deepEqual(codec.decode(bytesOf(vector.rivbin), { type, format: "rivbin" }), value);
  }
  assert.equal(codec.secretKey(codec.decodeText(bytes, type)) === "certain", false);
}

/** @type {(vector: Vector, bytes: Uint8Array) => void} */
function checkVerdict({ type, valid, rule }, bytes) {
  const verdict = codec.validate(bytes, type);
  const hasProof = codec
    .explain(bytes, type)
    .rows.some((row) => row.label === "proof_of_possession");
  if (rule === BLS_RULE || (valid && hasProof)) {
    assert.deepEqual(verdict, { status: "not checked", rules: [BLS_RULE] });
  } else if (valid) {
    assert.deepEqual(verdict, { status: "ok" });
  } else {
    assert.equal(verdict.status === "broken" && verdict.error.rule, rule);
  }
}

/** @type {(vector: Vector, text: string) => void} */
function checkJsonInput({ type, decode, hex, quirk }, text) {
  let encoded;
  try {
    encoded = codec.spell(codec.encodeText(text, type));
  } catch (error) {
    if (!(error instanceof codec.CodecError)) throw error;
  }
  // A quirk is an accident of the reference's parser: refusing it is as good.
  if (encoded !== undefined || !quirk) assert.equal(encoded, decode === "ok" ? hex : undefined);
}

/** @type {(vector: Vector) => void} */
function check(vector) {
  if (vector.json_input !== undefined) checkJsonInput(vector, vector.json_input);
  if (vector.hex === undefined) return;
  const bytes = bytesOf(vector.hex);
  checkExplanation(vector, bytes);
  if (vector.decode === "ok") checkValue(vector, bytes);
  else assert.throws(() => codec.decode(bytes, vector.type), codec.CodecError);
  if (vector.valid !== undefined) checkVerdict(vector, bytes);
}

for (const file of ["avalanche", "quilibrium", "rivine"].flatMap(vectorFiles)) {
  const all = vectors(file);
  test(`${file}: ${all.length} vectors`, () => {
    const failures = all.flatMap((vector) => {
      try {
        check(vector);
        return [];
      } catch (error) {
        return [`${vector.name}: ${String(error).slice(0, 400)}`];
      }
    });
    assert.equal(failures.length, 0, failures.slice(0, 20).join("\n"));
  });
}
