// Follows one conflict in the inked minuet, and rewrites the screenshots and the marked passages of its doc.
// Usage: tests/inspector/make-figures walkthrough

import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";

import { percent, signed } from "../../app/inspector/page/words.js";
import { atRest, INKED_MINUET, Inspector, launchBrowser, scratchFolder, settled } from "./support.js";

const DOC = "docs/investigating.md";
const IMAGES = "docs/images";
const LINE_WIDTH = 120;

const inspector = await Inspector.start(INKED_MINUET, "-o", scratchFolder());
await inspector.ready();

const noteName = (onset, duration, pitch) => `${onset.toFixed(3)} ${duration.toFixed(3)} ${pitch}`;
const fraction = (text) => Number(text.split("/")[0]) / Number(text.split("/")[1] ?? 1);
const truth = readFileSync("examples/minuet.notes", "utf8")
  .split("\n")
  .map((line) => line.split("\t"));

async function isRight(bar) {
  const { events } = await inspector.get(`bars/${bar}/notes`);
  const read = events.flatMap(({ onset, duration, notes }) =>
    notes.map(({ pitch }) => noteName(onset, duration, pitch)),
  );
  const printed = truth
    .filter(([at]) => at === String(bar))
    .map(([, on, length, pitch]) => noteName(fraction(on), fraction(length), pitch));
  return read.sort().join() === printed.sort().join();
}

/** The most doubtful of the wrong bars that one of the first offers mends. */
async function findConflict() {
  for (const [place, entry] of (await inspector.queue()).entries()) {
    if (await isRight(entry.bar)) continue;
    const { alternatives } = await inspector.get(`bars/${entry.bar}`);
    for (const [index, rival] of alternatives.slice(0, 2).entries()) {
      if (rival.musicxml === null) continue;
      await inspector.post(rival.act, { id: rival.hypothesis.id });
      const mended = await isRight(entry.bar);
      await inspector.post("undo");
      if (mended) return { ...entry, place, key: index + 1, rival };
    }
  }
  throw new Error(`no offer mends a bar of ${INKED_MINUET}: the walkthrough needs a harder page`);
}

const wrapped = (text) => text.replace(new RegExp(`(.{1,${LINE_WIDTH}})(?: |$)`, "g"), "$1\n").trimEnd();

function rewrite(name, text) {
  const passage = new RegExp(`(?<=<!-- ${name} -->\n)[^]*?(?=<!-- end -->)`);
  writeFileSync(
    DOC,
    readFileSync(DOC, "utf8").replace(passage, () => `${text}\n`),
  );
}

const { bar, confidence, place, key, rival } = await findConflict();
const browser = await launchBrowser();
const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
const text = (within, selector) => within.locator(selector).first().innerText();

async function shoot(name) {
  await page.waitForTimeout(1000); // overlays come from the server
  await atRest(page);
  mkdirSync(IMAGES, { recursive: true });
  const input = await page.screenshot();
  writeFileSync(`${IMAGES}/${name}.png`, execFileSync("pngquant", ["--nofs", "--strip", "96", "-"], { input }));
}

await page.goto(`${inspector.address}&bar=${bar}`);
await settled(page);
const card = page.locator(".card.rival").nth(key - 1);
await card.locator(".engraving").hover();
await shoot("readings");
rewrite(
  "bar",
  wrapped(
    `Bar ${bar} is number ${place + 1} in the queue: Tafel is ${percent(confidence)} sure of it, and is wrong. Its rival ` +
      `number ${key}, “${await text(card, ".title strong")}”, is ${await text(card, ".title .quiet")}.`,
  ),
);

const terms = await card
  .locator(".term")
  .evaluateAll((rows) => rows.map((row) => [".name", ".number"].map((part) => row.querySelector(part).textContent)));
rewrite(
  "balance",
  ["| Term | For the rival |", "|---|---|", ...terms.map((cells) => `| ${cells.join(" | ")} |`)].join("\n"),
);

const objection = card.locator(".term:enabled:has(.against)").first();
const objectionName = await text(objection, ".name");
await objection.click();
await page.waitForURL(/#id=/);
const behind = await inspector.get(`hypotheses/${page.url().split("=")[1]}`);
await page.keyboard.press("o");
for (const name of ["primitive", "refuted"]) await page.locator("#overlays").getByRole("button", { name }).click();
await page.keyboard.press("+");
await page.keyboard.press("+");
await shoot("evidence");
const said = behind.evidence
  .filter((term) => Math.abs(term.log_odds) >= 0.05)
  .map((term) => `*${term.name}* ${signed(term.log_odds)} from \`${term.source}\``);
rewrite(
  "evidence",
  wrapped(
    `The weightiest objection is *${objectionName}*. It leads to “${behind.name}”, which has ${said.join(", ")}.`,
  ),
);

await page.locator("#overlays").getByRole("button", { name: "primitive" }).click();
for (const each of ["o", "Escape", "t"]) await page.keyboard.press(each);
await page.locator("#timeline .rounds .link:has(.raised)").first().click();
await shoot("timeline");
const goals = (await inspector.get("pages/1/hypotheses")).filter((each) => each.bar === bar && each.layer === "goal");
const lines = [];
for (const { id, name, author, status } of goals) {
  const { asked } = await inspector.get(`hypotheses/${id}`);
  lines.push(`| ${name} | \`${author}\` | ${asked.map((source) => `\`${source}\``).join(", ")} | ${status} |`);
}
rewrite("goals", ["| Goal | Raised by | Given to | In the end |", "|---|---|---|---|", ...new Set(lines)].join("\n"));

await page.keyboard.press("t");
await page.keyboard.press(String(key));
await page.locator("#toast").waitFor();
await settled(page);
await shoot("verdict");
rewrite("verdict", `\`\`\`\n${await page.locator("#toast").innerText()}\n\`\`\``);
rewrite("command", `\`\`\`sh\nscripts/run ${rival.act} out/minuet-inked.tafel ${rival.hypothesis.id}\n\`\`\``);

await browser.close();
await inspector.stop();
