import assert from "node:assert/strict";
import { copyFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { after, afterEach, before, beforeEach, describe, it } from "node:test";

import { atRest, INKED_MINUET, Inspector, launchBrowser, scratchFolder, settled } from "./support.js";

const NAME = "<em>Menuet & 'Trio'";

describe("the page", () => {
  let inspector, browser, page, cover;
  const faults = [];

  const text = (selector) => page.locator(selector).first().innerText();
  const shows = (selector, hasText) => page.locator(selector, { hasText }).first().waitFor();
  const showsBar = (bar) => shows("#bar-panel h2", new RegExp(`^Bar ${bar}$`));
  const scan = () => page.locator("#scan").evaluate((canvas) => canvas.toDataURL());
  const scanChangesFrom = (earlier) =>
    page.waitForFunction((image) => document.getElementById("scan").toDataURL() !== image, earlier, { polling: 100 });

  /** Each glyph with its place; Verovio's ids differ from one engraving to the next. */
  async function engraved() {
    await settled(page);
    return page
      .locator(".card.present .engraving use")
      .evaluateAll((all) => all.map((use) => `${use.href.baseVal.slice(0, 5)} ${use.getAttribute("transform")}`));
  }

  async function press(key, verdicts) {
    await page.keyboard.press(key);
    await page.waitForFunction(
      (count) => document.querySelectorAll("#verdicts-panel .link:enabled").length === count,
      verdicts,
    );
    await settled(page);
  }

  async function download(format) {
    await page.getByText("Download").click();
    const [file] = await Promise.all([page.waitForEvent("download"), page.click(`#formats a[href$="/${format}"]`)]);
    assert.ok(file.suggestedFilename().endsWith(`.${format}`));
    return readFileSync(await file.path(), "utf8");
  }

  async function open(fragment) {
    await page.goto(`${inspector.origin}/#${fragment}`);
    await page.waitForFunction((hash) => location.hash === `#${hash}`, fragment);
  }

  /** An accepted head in a bar, and where the scan shows it. */
  async function headOnScreen(bar) {
    const all = await inspector.get("pages/1/hypotheses");
    const head = all.findLast((each) => each.kind === "head" && each.status === "accepted" && each.bar === bar);
    await open(`bar=${bar}`);
    await showsBar(bar);
    await page.locator("#page-number").dispatchEvent("change");
    await atRest(page);
    const [{ width }] = (await inspector.get("outline")).pages;
    const view = await page.locator("#scan").boundingBox();
    const scale = (view.width - 28) / width;
    const [left, top, right, bottom] = head.box;
    const margin = (10 * (view.width - 28)) / 1000;
    return { head, x: view.x + 14 + (scale * (left + right)) / 2, y: view.y + margin + (scale * (top + bottom)) / 2 };
  }

  before(async () => {
    const input = join(scratchFolder(), `${NAME}.png`);
    copyFileSync(INKED_MINUET, input);
    browser = await launchBrowser();
    page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
    page.on("pageerror", (error) => faults.push(error.stack));
    page.on("console", (message) => message.text().includes("Content Security") && faults.push(message.text()));
    page.on("request", (sent) => sent.url().startsWith(inspector.origin) || faults.push(`asked for ${sent.url()}`));
    inspector = await Inspector.start(input, "-o", scratchFolder());
    // Holding the first status keeps the read on show, however fast it is.
    const reading = await inspector.get("status");
    await page.route("**/api/status", (route) => route.fulfill({ json: reading }));
    await page.goto(inspector.address);
    await shows("#opening h2");
    cover = await text("#opening");
    await page.unroute("**/api/status");
    await inspector.ready();
  });
  beforeEach(() => settled(page));
  afterEach(async () => {
    for (let left = (await inspector.get("verdicts")).verdicts.length; left > 0; --left) await press("z", left - 1);
    for (let step = 0; step < 3; ++step) await page.keyboard.press("Escape");
    assert.deepEqual(faults.splice(0), []);
  });
  after(async () => {
    await browser?.close();
    await inspector?.stop();
  });

  it("shows the read, then the most doubtful bar, and keeps the token out of its address", async () => {
    assert.match(cover, /Reading the scan/);
    const [{ bar }] = await inspector.queue();
    await showsBar(bar);
    assert.equal(page.url(), `${inspector.origin}/#bar=${bar}`);
  });

  it("shows a name as text", async () => {
    assert.equal(await text("#case-name"), NAME);
    assert.equal(await page.locator("em").count(), 0);
  });

  it("pins the runner-up, engraves and exports it, and undoes and redoes that", async () => {
    const { place, bar, key } = await inspector.firstContest();
    for (let step = 0; step < place; ++step) await page.keyboard.press("j");
    await showsBar(bar);
    const first = { engraving: await engraved(), score: await download("musicxml") };
    await page
      .locator(".card.rival")
      .nth(key - 1)
      .hover();
    assert.ok((await page.locator(".engraving .differs, .engraving .moved").count()) > 0);

    await press(String(key), 1);
    const pinned = { engraving: await engraved(), score: await download("musicxml") };
    assert.notDeepEqual(pinned.engraving, first.engraving);
    assert.notEqual(pinned.score, first.score);
    await shows("#queue-list [aria-current=true] .badge", "changed");

    await press("z", 0);
    assert.deepEqual({ engraving: await engraved(), score: await download("musicxml") }, first);
    await press("Shift+Z", 1);
    assert.equal(await inspector.musicXml(), pinned.score);
  });

  it("works the queue by keyboard", async () => {
    await page.click("#by-doubt");
    await page.locator("#queue-list button").first().click();
    const queue = await inspector.queue();
    for (const [key, place] of [
      ["j", 1],
      ["ArrowDown", 2],
      ["k", 1],
    ]) {
      await page.keyboard.press(key);
      await showsBar(queue[place].bar);
    }
  });

  it("leads from a bar of evidence to its hypothesis, which a link opens for reading only", async () => {
    await page.locator(".card .term:enabled").first().click();
    await page.waitForURL(/#id=\d+$/);
    await shows("#evidence-panel h2");
    const guest = await browser.newPage();
    await guest.route("**/worker.js", (route) => route.abort()); // it need not engrave
    await guest.goto(page.url());
    assert.equal(await guest.locator("#evidence-panel h2").innerText(), await text("#evidence-panel h2"));
    assert.equal(await guest.locator("#notice").innerText(), "Read only");
    await guest.keyboard.press("p");
    assert.match(await guest.locator("#toast.error").innerText(), /token/);
    await guest.close();
  });

  it("refutes a head that is clicked on the scan", async () => {
    const { head, x, y } = await headOnScreen(2);
    await page.mouse.click(x, y);
    await page.waitForURL(new RegExp(`#id=${head.id}$`));
    await press("x", 1);
    await shows("#evidence-panel .fate", "Refuted by a verdict");
  });

  it("asserts from the palette, at a note and from a bar on", async () => {
    const { x, y } = await headOnScreen(2);
    const { y: top } = await page.locator("#scan").boundingBox();
    const flats = async () => (await inspector.musicXml()).split("<accidental>flat").length;
    const earlier = await flats();
    await page.keyboard.press("a");
    const palette = page.locator("#palette");
    for (const name of ["Accidental", "flat"]) await palette.getByRole("button", { name, exact: true }).click();
    await page.mouse.click(x, y + (await page.locator("#scan").boundingBox()).y - top);
    await shows("#summary", "1 verdict");
    assert.equal(await flats(), earlier + 1);

    await settled(page);
    for (const name of ["Key", "4♭"]) await palette.getByRole("button", { name, exact: true }).click();
    await shows("#summary", "2 verdicts");
    assert.match(await inspector.musicXml(), /<fifths>-4</);
    await settled(page);
  });

  it("draws overlays, and zooms", async () => {
    await page.keyboard.press("o");
    const layer = page.locator("#overlays").getByRole("button", { name: "primitive" });
    for (const act of [() => layer.click(), () => layer.click(), () => page.keyboard.press("+")]) {
      await atRest(page);
      const earlier = await scan();
      await act();
      await scanChangesFrom(earlier);
    }
    await page.keyboard.press("f");
  });

  it("replays a bar and a page round by round", async () => {
    await open("bar=3");
    await page.keyboard.press("t");
    await shows("#timeline .rounds strong", "bar-reader");
    await page.keyboard.press(".");
    await shows("#timeline > .row", /2 of \d+/);
    await page.locator("#timeline .rounds .link", { hasText: "detector" }).first().click();
    await shows("#timeline .happenings .name", "head");
    await page.locator("#timeline").getByRole("button", { name: "Page 1" }).click();
    await shows("#timeline .rounds strong", "staff-tracer");
  });

  it("lists the sources with their times", async () => {
    await page.getByRole("tab", { name: "Sources" }).click();
    const row = page.locator("#sources-panel tr", { hasText: "detector" });
    await row.waitFor();
    const [runs, milliseconds, won] = await row.locator("td").allInnerTexts();
    for (const figure of [runs, milliseconds, won]) assert.match(figure, /^[1-9][\d,]*$/);
    await page.getByRole("tab", { name: "Readings" }).click();
  });

  it("plays a bar's pitches, with a cursor on the scan", async () => {
    await open("bar=2");
    await showsBar(2);
    await page.evaluate(() => {
      const { start } = OscillatorNode.prototype;
      window.struck = [];
      OscillatorNode.prototype.start = function (when) {
        window.struck.push(Math.round(69 + 12 * Math.log2(this.frequency.value / 440)));
        start.call(this, when);
      };
    });
    await atRest(page);
    const earlier = await scan();
    await page.keyboard.press("Space");
    await scanChangesFrom(earlier);
    await shows("#play-bar[aria-pressed=false]");
    const { events } = await inspector.get("bars/2/notes");
    const pitches = events.flatMap(({ notes }) => notes.filter(({ tied }) => !tied).map(({ midi }) => midi));
    assert.ok(pitches.length > 0);
    assert.deepEqual(await page.evaluate(() => window.struck), pitches);
  });
});
