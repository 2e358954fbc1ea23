// The box of JSON.

import { byId, copy } from "./dom.js";

/** A text box lays all of its lines out, so a longer text is shown whole only when asked for. */
const MOST_CHARACTERS = 60_000;

export const editor = byId("json", HTMLTextAreaElement);
const showAll = byId("show-all", HTMLElement);
const copyButton = byId("copy-json", HTMLElement);

let whole = "";

export function showJson(json: string, most = MOST_CHARACTERS): void {
  whole = json;
  editor.readOnly = json.length > most;
  editor.value = editor.readOnly ? `${json.slice(0, most)}\n…` : json;
  showAll.hidden = !editor.readOnly;
}

showAll.addEventListener("click", () => {
  showJson(whole, Infinity);
  editor.setSelectionRange(0, 0);
  editor.focus();
});
copyButton.addEventListener("click", () =>
  copy(copyButton, editor.readOnly ? whole : editor.value),
);
