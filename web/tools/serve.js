import { serve } from "./server.js";

const port = Number(process.argv[2] ?? 8016);
try {
  console.log(`The page is at ${(await serve(port)).origin}/`);
} catch (error) {
  console.error(`${error}\nusage: web/serve [PORT]`);
  process.exitCode = 1;
}
