// The page in headless Chromium. Every test also fails on an error or a request to another origin.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { after, before, test } from "node:test";
import * as codec from "../dist/codec.js";
import { launch } from "../tools/browser.js";
import { serve } from "../tools/server.js";
import { bytesOf, LEASE, LEASE_SCHEMA, largeTransaction, sample, vectorWhere } from "./data.js";

/** @typedef {import("playwright-core").Page} Page */

const TX = sample("p-chain-tx.hex");
const AMOUNT = "00 00 00 0a e5 d7 be 5d";

/** @type {Awaited<ReturnType<typeof serve>>} */
let server;
/** @type {import("playwright-core").Browser} */
let browser;

before(async () => {
  [server, browser] = await Promise.all([serve(0), launch()]);
});
after(async () => {
  await browser?.close();
  server?.close();
});

/**
 * @param {string} name
 * @param {(page: Page) => Promise<void>} steps
 * @param {import("playwright-core").BrowserContextOptions} [options]
 */
function pageTest(name, steps, options) {
  test(name, async () => {
    const permissions = ["clipboard-read", "clipboard-write"];
    const context = await browser.newContext({ permissions, ...options });
    context.setDefaultTimeout(60_000);
    /** @type {string[]} */
    const faults = [];
    context.on("request", (request) => {
      if (new URL(request.url()).origin !== server.origin) faults.push(request.url());
    });
    context.on("weberror", (error) => faults.push(String(error.error())));
    context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    try {
      const page = await context.newPage();
      await page.goto(server.origin);
      await settled(page);
      await steps(page);
      assert.deepEqual(faults, []);
    } finally {
      await context.close();
    }
  });
}

/** @type {(page: Page) => Promise<void>} */
const settled = (page) => page.locator("#results[aria-busy=false]").waitFor({ state: "attached" });

/** @type {(page: Page, selector: string, text: string) => Promise<void>} */
const shows = (page, selector, text) => page.locator(selector, { hasText: text }).first().waitFor();

/** @type {(page: Page, selector: string) => Promise<string>} */
const textOf = async (page, selector) => (await page.locator(selector).allTextContents()).join(" ");

/** @type {(page: Page, name: string) => Promise<void>} */
const press = (page, name) => page.getByRole("button", { name, exact: true }).click();

/** @type {(page: Page, label: string, text: string) => Promise<void>} */
async function fill(page, label, text) {
  await page.getByLabel(label).fill(text);
  await settled(page);
}

/** @type {(page: Page, name: string, content: string | Uint8Array) => Promise<void>} */
async function drop(page, name, content) {
  const file = { name, bytes: [...Buffer.from(content)] };
  const dataTransfer = await page.evaluateHandle(({ name, bytes }) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([Uint8Array.from(bytes)], name));
    return transfer;
  }, file);
  await page.dispatchEvent("body", "drop", { dataTransfer });
}

pageTest("one click shows a sample of each network", async (page) => {
  for (const [network, file] of [
    ["Avalanche", "p-chain-tx.hex"],
    ["Quilibrium", "quilibrium-bundle.hex"],
    ["Rivine", "rivine-tx.hex"],
  ]) {
    const hex = sample(file);
    await press(page, network);
    await shows(page, "#spelled", hex);
    assert.equal(await page.getByLabel("Input").inputValue(), hex);
    assert.equal(await textOf(page, "#type-names"), codec.explain(hex).type);
    assert.equal(await textOf(page, "#id"), codec.id(hex) ?? "");
    assert.equal(await textOf(page, "#verdict"), "Valid");
    assert.equal(await page.getByLabel("JSON").inputValue(), codec.decodeText(hex));
    assert.ok(hex.startsWith((await textOf(page, ".run")).replaceAll(" ", "")));
  }
});

pageTest("a node's reply gives each message, and a choice of the types that fit", async (page) => {
  await fill(page, "Input", sample("get-utxos-reply.json"));
  assert.equal(await textOf(page, "#count"), "2");
  await shows(page, "#tree", "amount 25000000000");
  await press(page, "Next");
  await shows(page, "#tree", "amount 1500000");

  await fill(page, "Input", sample("multisig-utxo.hex"));
  for (const [chain, prefix] of [
    ["x", /"X-avax1/],
    ["p", /"P-avax1/],
  ]) {
    await press(page, `avalanche.${chain}.Utxo`);
    await settled(page);
    assert.match(await page.getByLabel("JSON").inputValue(), new RegExp(prefix));
  }
});

pageTest("damaged bytes are marked, after all that was read", async (page) => {
  await fill(page, "Input", sample("damaged-utxo.hex"));
  assert.equal(await textOf(page, "#verdict"), "Refused");
  assert.equal(await textOf(page, ".run.fault"), "00 00 00 02");
  await shows(page, "#problem", "output.owners.addresses");
  await shows(page, "#tree", "amount 46805794397");
  await shows(page, "#tree", "not read 20 bytes");

  await fill(page, "Input", TX.slice(0, 2 * 82));
  assert.equal(await page.locator(".run.fault").count(), 1);
  await fill(page, "Input", "not bytes!");
  assert.ok(await page.locator("#problem").isVisible());
  assert.ok(await page.locator("#panes").isHidden());
});

pageTest("a broken rule is named, and a BLS proof is not checked", async (page) => {
  for (const [rule, verdict] of [
    ["bad-proof-of-possession", "Not checked"],
    ["signer-mismatch", "Breaks signer-mismatch"],
  ]) {
    const { hex, type } = vectorWhere("avalanche/rules.jsonl", (each) => each.rule === rule);
    await page.getByLabel("Type").selectOption(type);
    await fill(page, "Input", hex);
    assert.equal(await textOf(page, "#verdict"), verdict);
  }
});

pageTest("pointing at the map or the tree lights the other", async (page) => {
  await fill(page, "Input", TX);
  await page.getByRole("treeitem", { name: "amount" }).first().hover();
  assert.equal(await textOf(page, ".run.lit"), AMOUNT);
  await page.locator(".run", { hasText: "00 00 00 11" }).hover();
  assert.equal(await textOf(page, "#tree .lit"), "type ID 17 (Import)");
  await shows(page, "#detail", "offset 2, 4 bytes");
});

pageTest("the keyboard reaches the map and the tree, and each lights the other", async (page) => {
  await fill(page, "Input", TX);
  await page.getByRole("button", { name: "Copy ID" }).focus();
  await page.keyboard.press("Tab");
  assert.equal(await textOf(page, "#tree .lit"), "version 0");
  await page.keyboard.press("ArrowRight");
  assert.equal(await textOf(page, "#tree .lit"), "type ID 17 (Import)");
  for (const key of ["Tab", "ArrowDown", "ArrowDown"]) await page.keyboard.press(key);
  assert.equal(await textOf(page, ".run.lit"), "00 00 00 01");
  for (const key of ["ArrowLeft", "ArrowLeft"]) await page.keyboard.press(key);
  assert.equal(await textOf(page, "#tree [aria-expanded=false]"), "base");
  assert.equal(await page.getByRole("treeitem", { name: "network_id" }).count(), 0);
});

pageTest("a message inside a message opens and closes", async (page) => {
  const { hex } = vectorWhere("avalanche/signing.jsonl", ({ name }) => name === "warp/good/1");
  await fill(page, "Input", hex);
  const layer = page.locator("#tree .group:has(.text)").first();
  const lines = await textOf(page, "#tree .line");
  await layer.click();
  assert.equal(await layer.getAttribute("aria-expanded"), "false");
  assert.notEqual(await textOf(page, "#tree .line"), lines);
  await layer.click();
  assert.equal(await textOf(page, "#tree .line"), lines);
});

pageTest("edited JSON gives bytes in any spelling, and none while it has a fault", async (page) => {
  await fill(page, "Input", TX);
  const json = await page.getByLabel("JSON").inputValue();
  const edited = bytesOf(TX.replace(AMOUNT.replaceAll(" ", ""), "ff".repeat(8)));
  await fill(page, "JSON", json.replace("46805794397", "18446744073709551615"));
  assert.equal(await textOf(page, "#id"), codec.id(edited));
  for (const spelling of /** @type {const} */ (["hexc", "cb58", "base64", "hex"])) {
    await page.getByLabel("Encoded as").selectOption(spelling);
    await shows(page, "#spelled", codec.spell(edited, spelling));
  }
  await press(page, "Copy the encoding");
  assert.equal(await page.evaluate(() => navigator.clipboard.readText()), codec.spell(edited));
  const download = page.waitForEvent("download");
  await press(page, "Save the raw bytes");
  assert.deepEqual(await readFile(await (await download).path()), Buffer.from(edited));

  await fill(page, "JSON", json.replace("46805794397", "-1"));
  await shows(page, "#json-problem", "amount");
  assert.equal(await textOf(page, "#spelled"), "");
  await press(page, "Undo edits");
  await shows(page, "#spelled", TX);
});

pageTest("a dropped file is read, and a dropped schema gives its types", async (page) => {
  await drop(page, "tx.bin", bytesOf(TX));
  await shows(page, "#type-names", "avalanche.p.Tx");
  await fill(page, "Input", LEASE);
  await drop(page, "lease.toml", LEASE_SCHEMA.replace("u64", "u65"));
  await shows(page, "#schema-problem", "u65");
  await drop(page, "lease.toml", LEASE_SCHEMA);
  await shows(page, "#tree", "rent 18446744073709551615");
  assert.equal(await textOf(page, "#type option"), "Detect Lease");
  await press(page, "Remove");
  await page.locator("#panes").waitFor({ state: "hidden" });
});

pageTest("markup in an asset's name stays text", async (page) => {
  const name = '<img src="injected" onerror="alert(1)"><b>';
  const type = "avalanche.x.UnsignedTx";
  const { json } = vectorWhere(
    "avalanche/spec.jsonl",
    (each) => each.type === type && "symbol" in Object(each.json),
  );
  await fill(page, "Input", codec.spell(codec.encode({ ...Object(json), name }, type)));
  await page.getByRole("tree").press("End");
  await page.getByRole("treeitem", { name: "<img" }).hover();
  await shows(page, "#detail", "<img");
  assert.equal(JSON.parse(await page.getByLabel("JSON").inputValue()).name, name);
  await fill(page, "JSON", JSON.stringify({ ...Object(json), [name]: 1 }));
  await shows(page, "#json-problem", "<img");
  assert.equal(await page.locator("main :is(img, b)").count(), 0);
});

pageTest("a link carries the input, the schema and an edit", async (page) => {
  await fill(page, "Input", LEASE);
  await drop(page, "lease.toml", LEASE_SCHEMA);
  await shows(page, "#tree", "Ada");
  await fill(page, "JSON", '{"tenant": "Bo", "rent": 1}');
  assert.equal(page.url(), `${server.origin}/`);
  await press(page, "Copy link");
  await page.locator("#share[data-said=Copied]").waitFor();
  const other = await page.context().newPage();
  await other.goto(await page.evaluate(() => navigator.clipboard.readText()));
  await shows(other, "#spelled", "00000002426f0000000000000001");
  await other.goto(`${server.origin}/#${codec.spell(bytesOf(TX), "base64")}`);
  await shows(other, "#spelled", TX);
});

pageTest("a secret key is not read, and gets no link", async (page) => {
  for (const file of ["rivine-test.key", "avalanche-test.key"]) {
    await fill(page, "Input", sample(file));
    await press(page, "Copy link");
    await shows(page, "#notice", "no link");
    assert.equal(page.url(), `${server.origin}/`);
  }
  await shows(page, "#problem", "secret key");
});

pageTest("a 300 kB transaction is read in a worker, and drawn only where in view", async (page) => {
  const hex = largeTransaction(3750);
  await fill(page, "Input", hex);
  assert.equal(await textOf(page, "#id"), codec.id(hex));
  assert.equal(page.workers().length, 1);
  await page.getByRole("tree").press("End");
  assert.ok(hex.endsWith((await textOf(page, ".run.lit")).replaceAll(" ", "")));
  assert.ok(await page.locator(".run.lit").last().isVisible());
  assert.ok((await page.locator("#results *").count()) < 1000);
  await press(page, "Copy as text");
  assert.equal(await page.evaluate(() => navigator.clipboard.readText()), codec.decodeText(hex));
});

pageTest(
  "it fits a phone, in the dark",
  async (page) => {
    await fill(page, "Input", sample("rivine-tx.hex"));
    const { overflows, background } = await page.evaluate(() => ({
      overflows: [document.documentElement, ...document.querySelectorAll(".card, #map")]
        .filter((box) => box.scrollWidth > box.clientWidth)
        .map((box) => box.id),
      background: getComputedStyle(document.body).backgroundColor,
    }));
    assert.deepEqual([overflows, background], [[], "rgb(19, 20, 23)"]);
  },
  { viewport: { width: 320, height: 640 }, colorScheme: "dark", hasTouch: true },
);

test("the page's own policy refuses another origin, on a host that sends no header", async () => {
  const [other, page] = await Promise.all([serve(0), browser.newPage()]);
  try {
    const body = await readFile(new URL("../dist/index.html", import.meta.url));
    await page.route(`${server.origin}/`, (route) =>
      route.fulfill({ body, contentType: "text/html" }),
    );
    await page.goto(server.origin);
    /** @type {(origin: string) => Promise<string>} */
    const fetchFrom = (origin) =>
      fetch(`${origin}/icon.svg`, { mode: "no-cors" }).then(
        () => "fetched",
        () => "refused",
      );
    assert.equal(await page.evaluate(fetchFrom, server.origin), "fetched");
    assert.equal(await page.evaluate(fetchFrom, other.origin), "refused");
  } finally {
    await page.close();
    other.close();
  }
});
