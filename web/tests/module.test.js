// What codec.js promises beyond the vectors.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import * as codec from "../dist/codec.js";
import { bytesOf, LEASE, LEASE_SCHEMA, payment, ROOT, read, sample } from "./data.js";

const TX = sample("p-chain-tx.hex");

/** @type {(input: codec.Input, options?: codec.TypeOrOptions) => (string | undefined)[]} */
const typesIn = (input, options) =>
  codec.messages(input, options).map((message) => (message.error ? undefined : message.type));

test("the download is under 1 MB gzipped", (context) => {
  const size = readdirSync(new URL("web/dist", ROOT), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => gzipSync(readFileSync(join(entry.parentPath, entry.name))).length)
    .reduce((sum, each) => sum + each);
  context.diagnostic(`${size} bytes`);
  assert.ok(size < 1_000_000);
});

test("each example in the manual prints what its comments say", () => {
  const examples = [...read("docs/web.md").matchAll(/^```js\n(.*?)^```/gms)];
  assert.ok(examples.length > 0);
  for (const [, input = ""] of examples) {
    const run = spawnSync(process.execPath, ["--input-type=module"], {
      input,
      cwd: fileURLToPath(ROOT),
      encoding: "utf8",
      env: { NO_COLOR: "1" },
    });
    const expected = [...input.matchAll(/^\s*\/\/ > (.*\n)/gm)].map((match) => match[1]);
    assert.deepEqual([run.stderr, run.stdout], ["", expected.join("")]);
  }
});

test("amounts keep all 64 bits", () => {
  for (const amount of [2 ** 53 - 1, 2n ** 53n, 2n ** 53n + 1n, 2n ** 64n - 1n]) {
    const tx = payment();
    tx.unsignedTx.outputs[0].output.amount = amount;
    const bytes = codec.encode(tx, "avalanche.p.Tx");
    assert.equal(Buffer.from(bytes).readBigUInt64BE(82), BigInt(amount));
    assert.deepEqual(/** @type {typeof tx} */ (codec.decode(bytes)).unsignedTx, tx.unsignedTx);
  }
});

test("a number that may have been rounded is refused", () => {
  for (const amount of [2 ** 53, 1e21, Number.NaN, 0.5, 2n ** 64n]) {
    const tx = payment();
    tx.unsignedTx.outputs[0].output.amount = amount;
    assert.throws(() => codec.encode(tx, "avalanche.p.Tx"), codec.CodecError);
  }
});

test("parse and stringify leave digits in strings alone", () => {
  const text = String.raw`{"a\"9007199254740993":["\\",-9007199254740993,"1",0.5,7]}`;
  const value = { 'a"9007199254740993': ["\\", -9007199254740993n, "1", 0.5, 7] };
  assert.deepEqual(codec.parse(text), value);
  assert.equal(codec.stringify(value), text);
  assert.throws(() => codec.parse("[01]"), SyntaxError);
});

test("every spelling, JSON and a parsed reply are the same message", () => {
  const bytes = bytesOf(TX);
  const spellings = /** @type {const} */ (["hex", "hexc", "cb58", "base64"]);
  const reply = { jsonrpc: "2.0", result: { tx: codec.spell(bytes, "hexc"), encoding: "hex" } };
  const texts = spellings.map((spelling) => codec.spell(bytes, spelling));
  for (const input of [
    ...texts,
    reply,
    Buffer.from(bytes),
    codec.decode(TX),
    codec.decodeText(TX),
  ]) {
    assert.equal(codec.id(input, "avalanche.p.Tx"), codec.id(bytes));
  }
  assert.equal(codec.id(sample("quilibrium-bundle.hex")), null);
});

test("a string is a value before it is JSON text", () => {
  const schema = codec.loadSchemas({
    "name.toml": 'format = "avalanche"\n[[struct]]\nname = "Name"\nfields = [{ type = "String" }]',
  });
  assert.equal(codec.spell(codec.encode('"a"', { schema, type: "Name" })), "0003226122");
  assert.equal(codec.spell(codec.encodeText('"a"', { schema, type: "Name" })), "000161");
  assert.equal(codec.spell(codec.encode(codec.decodeText(TX), "avalanche.p.Tx")), TX);
});

test("an error has its offset and path", () => {
  assert.throws(() => codec.decode(sample("damaged-utxo.hex"), "avalanche.p.Utxo"), {
    name: "CodecError",
    offset: 94,
    path: "output.owners.addresses",
  });
});

test("a bad option is refused", () => {
  for (const options of [{ tpye: "x" }, { type: "x" }, { type: 5 }, { from: "x" }, { hrp: "" }]) {
    assert.throws(() => codec.decode(TX, /** @type {codec.Options} */ (options)), codec.CodecError);
  }
});

test("the network and the prefix spell the addresses", () => {
  assert.match(codec.decodeText(TX, { network: "metal" }), /"P-metal1/);
  assert.match(codec.decodeText(TX, { network: "metal", hrp: "own" }), /"P-own1/);
});

test("messages stand in a reply, one a line, or back to back", () => {
  const [p, rivine] = ["avalanche.p.Tx", "rivine.Transaction"];
  assert.equal(typesIn(sample("get-utxos-reply.json")).length, 2);
  assert.deepEqual(typesIn(`${TX}\n\n${sample("rivine-tx.hex")}\n`), [p, rivine]);
  assert.deepEqual(typesIn(`zz\n${TX}`), [undefined, p]);
  assert.deepEqual(typesIn(bytesOf(TX + TX)), [p, p]);
  assert.deepEqual(typesIn(TX.replace(/.{64}/g, "$&\n")), [p]);
  assert.deepEqual(typesIn(`${TX}00`), [undefined]);
  assert.throws(() => codec.decode(sample("get-utxos-reply.json")), codec.CodecError);
});

test("the deepest nesting is refused without overflowing the stack", () => {
  const schema = codec.loadSchemas({
    "chain.toml": `format = "avalanche"
      [[struct]]
      name = "Link"
      fields = [{ name = "next", type = "Vec<Link>" }]`,
  });
  /** @type {(depth: number) => string} */
  const links = (depth) => `${"00000001".repeat(depth)}00000000`;
  const options = { schema, type: "Link" };
  assert.equal(codec.spell(codec.encode(codec.decode(links(60), options), options)), links(60));
  assert.ok(codec.explain(links(10_000), options).fault);
  assert.throws(() => codec.decode(links(10_000), options), codec.CodecError);
  assert.throws(() => codec.encodeText("[".repeat(100_000), options), codec.CodecError);

  let locks = Buffer.alloc(9);
  for (let depth = 0; depth < 500; depth++) {
    const head = Buffer.alloc(17);
    head[0] = 3;
    head.writeUInt32LE(locks.length, 1);
    locks = Buffer.concat([head, locks.subarray(0, 1), locks.subarray(9)]);
  }
  assert.ok(codec.explain(locks, "rivine.Condition").rows.length > 100);
  assert.throws(() => codec.decode(locks, "rivine.Condition"), codec.CodecError);
});

test("a schema's rule in Rust is not checked, and its faults are reported", () => {
  const withRule = LEASE_SCHEMA.replace("version = 0", 'version = 0\nvalidate = "crate::fair"');
  const schema = codec.loadSchemas({ "lease.toml": withRule });
  assert.deepEqual(schema.types, ["Lease"]);
  assert.deepEqual(codec.decode(LEASE, { schema }), { tenant: "Ada", rent: 2n ** 64n - 1n });
  assert.equal(codec.validate(LEASE, { schema }).status, "not checked");
  assert.throws(() => codec.loadSchemas({ "bad.toml": "[[struct]" }), codec.CodecError);
});

test("a file is its own text, or else hex", () => {
  assert.equal(codec.fileText(bytesOf(TX)), TX);
  assert.equal(codec.fileText(Buffer.from(`\ufeff${TX}`, "utf16le")), TX);
  assert.throws(() => codec.fileText(Buffer.from('{"a":"\xe9"}', "latin1")), codec.CodecError);
});

test("secret keys are told from messages", () => {
  const key = "12".repeat(32);
  const inputs = {
    certain: [
      sample("avalanche-test.key"),
      `{"privateKey": "0x${key}"}`,
      `CODEC_SECRET_KEY=${key}`,
      "abandon ".repeat(11).concat("about"),
    ],
    possible: [
      sample("rivine-test.key"),
      `0x${key}`,
      key + key,
      `KEY="${key}"`,
      `${key}\n${key}\n${key}`,
      `${TX}\n${key}`,
      codec.spell(bytesOf(key), "base64"),
    ],
    none: [TX, TX.replace(/.{64}/g, "$&\n"), sample("get-utxos-reply.json"), LEASE_SCHEMA],
  };
  for (const [expected, texts] of Object.entries(inputs)) {
    for (const text of texts) assert.equal(codec.secretKey(text), expected, text);
  }
});
