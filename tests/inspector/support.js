// Runs the built program and a browser, for the tests, the benchmark and the walkthrough.

import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";

export const PROGRAM = process.env.TAFEL_PROGRAM ?? "build/tafel";
export const INKED_MINUET = "examples/minuet-inked.png";

/** A folder that lasts as long as this process. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "tafel-inspector-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export const tafel = (...words) =>
  execFileSync(PROGRAM, words, { encoding: "utf8", stdio: "pipe", maxBuffer: Infinity });

/** `tafel inspect` on a free port of its own. */
export class Inspector {
  static async start(...words) {
    const child = spawn(PROGRAM, ["inspect", ...words, "--port", "0"], { stdio: ["ignore", "pipe", "pipe"] });
    const inspector = Object.assign(new Inspector(), { child, messages: "", closed: once(child, "close") });
    process.on("exit", () => child.kill());
    child.stderr.on("data", (text) => (inspector.messages += text));
    for await (const address of createInterface(child.stdout)) {
      const { origin, port, hash } = new URL(address);
      child.stdout.resume();
      return Object.assign(inspector, { address, origin, port: Number(port), token: hash.split("=")[1] });
    }
    await inspector.closed;
    throw new Error(inspector.messages);
  }

  fetch = (route, options) => fetch(`${this.origin}/api/${route}`, options);
  send = (route, body = {}) =>
    this.fetch(route, { method: "POST", headers: { "X-Tafel-Token": this.token }, body: JSON.stringify(body) });
  get = async (route) => answerOf(await this.fetch(route));
  post = async (route, body) => answerOf(await this.send(route, body));
  musicXml = async () => (await this.fetch("export/musicxml")).text();

  async ready() {
    for (;;) {
      const status = await this.get("status");
      if (status.phase === "failed") throw new Error(status.error);
      if (status.phase === "ready" && !status.timing) return;
      await sleep(50);
    }
  }

  /** The bars, least certain first, as the queue has them. */
  async queue() {
    return (await this.get("outline")).bars.sort((a, b) => a.confidence - b.confidence);
  }

  /** The first bar of the queue with a rival that has other notes, and that rival's key. */
  async firstContest() {
    for (const [place, { bar }] of (await this.queue()).entries()) {
      const { alternatives } = await this.get(`bars/${bar}`);
      const index = alternatives.findIndex(({ act, musicxml }) => act === "pin" && musicxml !== null);
      if (index >= 0) return { place, bar, key: index + 1, rival: alternatives[index] };
    }
    throw new Error("no bar has a rival reading");
  }

  async undoAll() {
    for (let left = (await this.get("verdicts")).verdicts.length; left > 0; --left) await this.post("undo");
  }

  /** Gives the exit code. */
  async stop() {
    this.child.kill("SIGINT");
    return (await this.closed)[0];
  }
}

async function answerOf(response) {
  const answer = await response.json();
  if (!response.ok) throw new Error(`${response.url}: ${answer.error}`);
  return answer;
}

export async function launchBrowser() {
  const onPath = process.env.PATH.split(delimiter).map((folder) => join(folder, "chromium"));
  const executablePath = process.env.TAFEL_CHROMIUM ?? onPath.find(existsSync);
  if (!executablePath) throw new Error("chromium is not on the PATH; TAFEL_CHROMIUM may name another");
  const { chromium } = await import("playwright-core");
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}

/** Waits until no verdict is under way and every reading on show is engraved. */
export const settled = (page) =>
  page.waitForFunction(() => {
    const engravings = [...document.querySelectorAll(".engraving")];
    return document.body.ariaBusy !== "true" && engravings.length > 0 && engravings.every((each) => each.firstChild);
  });

/** Waits until the scan is painted and has stopped gliding. */
export const atRest = (page) => page.locator("#scan[data-painted][aria-busy=false]").waitFor();
