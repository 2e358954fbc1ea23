// Makes the README's picture of the page, docs/page.png.

import { fileURLToPath } from "node:url";
import { launch } from "./browser.js";
import { serve } from "./server.js";

const [server, browser] = await Promise.all([serve(0), launch()]);
try {
  const page = await browser.newPage({ viewport: { width: 1280, height: 680 } });
  await page.goto(server.origin);
  await page.getByRole("button", { name: "Avalanche" }).click();
  await page.locator("#spelled", { hasText: /./ }).waitFor();
  await page.getByRole("treeitem", { name: "amount" }).first().hover();
  await page.screenshot({ path: fileURLToPath(new URL("../../docs/page.png", import.meta.url)) });
} finally {
  await browser.close();
  server.close();
}
