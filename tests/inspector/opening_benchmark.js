// Times the opening of a long case, from the start of the server. Without a case it reads a book of 100 minuets first.
// Usage: tests/inspector/make-figures speed [CASE]

import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";

import { Inspector, launchBrowser, scratchFolder, settled, tafel } from "./support.js";

const PAGES = 100;
const TICKS_A_SECOND = 100;

function readBook() {
  const folder = scratchFolder();
  tafel("read", ...Array(PAGES).fill("examples/minuet.pdf"), "--book", "-o", `${folder}/`);
  return join(folder, "minuet.tafel");
}

const file = process.argv[2] ?? readBook();
const browser = await launchBrowser();
const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });

const start = performance.now();
const inspector = await Inspector.start(file);

function mark(what) {
  const [user, system] = readFileSync(`/proc/${inspector.child.pid}/stat`, "utf8").split(" ").slice(13, 15);
  const processor = (Number(user) + Number(system)) / TICKS_A_SECOND;
  console.log(`${((performance.now() - start) / 1000).toFixed(2)} s (server's CPU ${processor.toFixed(2)} s)  ${what}`);
}

await page.goto(inspector.address, { waitUntil: "commit" });
page.setDefaultTimeout(120_000);
await page.waitForFunction(() => document.querySelector("#scan[data-painted]") && document.querySelector("#queue li"));
mark("the queue, and the scan at the most doubtful bar");
await page.waitForFunction(() => document.querySelector(".card.present"));
mark("that bar's rivals and evidence; verdicts can be given");
await settled(page);
mark("all its rivals engraved");

const { pages, bars } = await inspector.get("outline");
console.log(`${pages.length} pages, ${bars.length} bars, ${Math.round(statSync(file).size / 1e6)} MB`);
await browser.close();
await inspector.stop();
