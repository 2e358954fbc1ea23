// The message's bytes, in the chosen spelling.

import type { Spelling } from "../codec.js";
import { byId, clip, copy, element } from "./dom.js";
import { ask, coalesced } from "./library.js";

const spelling = byId("to", HTMLSelectElement);
const box = byId("spelled", HTMLElement);
const copyButton = byId("copy-bytes", HTMLButtonElement);
const saveButton = byId("save-bytes", HTMLButtonElement);

let bytes: Uint8Array | undefined;
let text = "";

const refresh = coalesced(async (isOutdated) => {
  const reply = bytes && (await ask("spell", bytes, spelling.value as Spelling));
  if (isOutdated()) return;
  text = reply?.value ?? "";
  box.textContent = reply?.error?.message ?? clip(text, 20_000);
  // One click selects all of it, but a clipped text must not pass for the whole.
  box.classList.toggle("whole", box.textContent === text);
  copyButton.disabled = !text;
  saveButton.disabled = !bytes;
});

/** Keeps outdated bytes from being copied until `showBytes` brings others. */
export function withholdBytes(): void {
  copyButton.disabled = saveButton.disabled = true;
}

export function showBytes(shown: Uint8Array | undefined): Promise<void> {
  bytes = shown;
  withholdBytes();
  return refresh();
}

spelling.addEventListener("change", () => showBytes(bytes));
copyButton.addEventListener("click", () => copy(copyButton, text));
saveButton.addEventListener("click", () => {
  const link = element("a", "");
  link.href = URL.createObjectURL(new Blob([Uint8Array.from(bytes ?? [])]));
  link.download = "message.bin";
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
});
