// What happens when anything is typed, chosen or dropped.

import type { Problem } from "../codec.js";
import { fromFragment, input, selects, settings, toFragment, useSchemas } from "./controls.js";
import { byId, copy, showProblem } from "./dom.js";
import { editor, showJson } from "./editor.js";
import { type NamedFile, onFiles } from "./files.js";
import { inspect } from "./inspector.js";
import { ask, coalesced } from "./library.js";
import { showBytes, withholdBytes } from "./output.js";
import { offerTypes, summarize, summarizeProblem } from "./summary.js";
import type { Findings, Report } from "./tasks.js";

/** Far more than any network's message, and as much as a text box bears. */
const LARGEST_FILE = 8 << 20;

const results = byId("results", HTMLElement);
const panes = byId("panes", HTMLElement);
const item = byId("item", HTMLInputElement);
const undo = byId("undo", HTMLElement);
const share = byId("share", HTMLButtonElement);
const notice = byId("notice", HTMLElement);
const jsonProblem = byId("json-problem", HTMLElement);

/** The type that was picked among several that fit. */
let choice: string | undefined;
let report: Report | undefined;
/** Whether the message is the one in the box of JSON, and no longer the input's. */
let isEdited = false;

const refresh = coalesced(async (isOutdated) => {
  results.ariaBusy = "true";
  share.disabled = true;
  withholdBytes();
  await (isEdited && report ? readJson(report.type, isOutdated) : readInput(isOutdated));
  results.ariaBusy = String(isOutdated());
});

async function readInput(isOutdated: () => boolean): Promise<void> {
  const isEmpty = input.value.trim() === "";
  const reply = isEmpty ? undefined : await ask("read", input.value, settings(), index(), choice);
  if (isOutdated()) return;
  const findings: Findings = reply?.value ?? { count: 0, fitting: [] };
  report = findings.report;
  share.disabled = isEmpty;
  byId("welcome", HTMLElement).hidden = !isEmpty;
  byId("items", HTMLElement).hidden = findings.count < 2;
  byId("count", HTMLElement).textContent = item.max = String(findings.count);
  panes.hidden = !report;
  panes.classList.toggle("refused", !report?.decoded);
  panes.classList.remove("outdated");
  showProblem(jsonProblem, undefined);
  showJson(report?.decoded?.json ?? "");
  if (report) {
    offerTypes(report.type, findings.fitting, (type) => {
      choice = type;
      reread();
    });
    summarize(report);
    inspect(report, false);
  } else {
    // A fault in the schemas is shown beside their names.
    const isSaid = byId("schema-problem", HTMLElement).hasChildNodes();
    summarizeProblem(isSaid ? undefined : (reply?.error ?? findings.error));
  }
  await showBytes(report?.bytes);
}

async function readJson(type: string, isOutdated: () => boolean): Promise<void> {
  const { value, error } = await ask("edit", editor.value, type, settings());
  if (isOutdated()) return;
  showProblem(jsonProblem, error);
  panes.classList.toggle("outdated", !value);
  editor.ariaInvalid = String(!value);
  share.disabled = !value;
  if (value) {
    report = value;
    summarize(value);
    inspect(value, true);
  }
  await showBytes(value?.bytes);
}

function index(): number {
  return Math.max(0, Math.min(Math.trunc(item.valueAsNumber) || 1, Number(item.max)) - 1);
}

function setEdited(is: boolean): void {
  isEdited = is;
  undo.hidden = !is;
  editor.ariaInvalid = null;
}

/** Reads the input again, which drops any edit. */
function reread(): void {
  setEdited(false);
  showProblem(notice, undefined);
  refresh();
}

/** The address bar holds a link only while that is what the page shows. */
function forgetLink(): void {
  if (location.hash) history.replaceState(null, "", location.pathname + location.search);
}

function readAnew(): void {
  item.value = "1";
  choice = undefined;
  reread();
}

function onChange(): void {
  forgetLink();
  readAnew();
}

function refuse(message: string, ...hints: Problem["hints"]): void {
  showProblem(notice, { message, hints });
}

async function takeFiles(files: NamedFile[]): Promise<void> {
  const schemas = files.filter(([path]) => path.toLowerCase().endsWith(".toml"));
  const others = files.filter((file) => !schemas.includes(file) && !file[0].includes("/"));
  const large = [...schemas, ...others].find(([, file]) => file.size > LARGEST_FILE);
  if (large) return refuse(`${large[0]} is too large for the page`, "the tool reads any size");
  if (others.length > 1 || schemas.length + others.length === 0) {
    return refuse("the page takes one file of messages, and any number of .toml schemas");
  }
  for (const [, file] of others) {
    const { value, error } = await ask("fileText", new Uint8Array(await file.arrayBuffer()));
    if (error) return showProblem(notice, error);
    input.value = value;
  }
  const texts = await Promise.all(schemas.map(async ([path, file]) => [path, await file.text()]));
  await useSchemas({ ...settings().schemas, ...Object.fromEntries(texts) });
  onChange();
}

async function copyLink(): Promise<void> {
  const changes: Record<string, string> = {};
  if (report && (isEdited || choice)) changes.type = report.type;
  if (report && isEdited) {
    changes.input = (await ask("spell", report.bytes, "hex")).value ?? "";
    changes.from = "";
  }
  const carried = [changes.input ?? input.value, ...Object.values(settings().schemas)];
  for (const text of carried) {
    if ((await ask("secretKey", text)).value !== "none") {
      return refuse("no link was made, as this may be a secret key");
    }
  }
  history.replaceState(null, "", toFragment(changes));
  await copy(share, location.href);
}

async function follow(fragment: string): Promise<void> {
  await fromFragment(fragment);
  readAnew();
}

input.addEventListener("input", onChange);
for (const select of selects) {
  select.addEventListener("input", () => {
    forgetLink();
    reread();
  });
}
item.addEventListener("input", reread);
for (const [id, step] of [
  ["previous", -1],
  ["next", 1],
] as const) {
  byId(id, HTMLElement).addEventListener("click", () => {
    item.valueAsNumber = ((index() + step + Number(item.max)) % Number(item.max)) + 1;
    reread();
  });
}
editor.addEventListener("input", () => {
  forgetLink();
  setEdited(true);
  refresh();
});
undo.addEventListener("click", () => {
  forgetLink();
  reread();
  editor.focus();
});
share.addEventListener("click", copyLink);
byId("drop-schemas", HTMLElement).addEventListener("click", async () => {
  input.focus();
  await useSchemas({});
  onChange();
});
for (const button of document.querySelectorAll<HTMLElement>("[data-sample]")) {
  button.addEventListener("click", async () => {
    const response = await fetch(`samples/${button.dataset.sample}`).catch(() => undefined);
    if (!response?.ok) return refuse("the sample could not be fetched");
    forgetLink();
    await follow(String(new URLSearchParams({ input: (await response.text()).trim() })));
  });
}
onFiles(takeFiles);
addEventListener("hashchange", () => follow(location.hash.slice(1)));

// Without a link, what was typed while the page loaded stays.
await (location.hash ? follow(location.hash.slice(1)) : useSchemas({}).then(readAnew));
