import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { after, afterEach, before, describe, it } from "node:test";

import { INKED_MINUET, Inspector, PROGRAM, scratchFolder, tafel } from "./support.js";

const folder = scratchFolder();
const caseFile = join(folder, "minuet-inked.tafel");

describe("the routes", () => {
  let inspector, whileReading;

  /** Unlike fetch, this sends the path and the headers as they are given. */
  const statusOf = (path, { body, ...options } = {}) =>
    new Promise((resolve, reject) =>
      request({ host: "127.0.0.1", port: inspector.port, path, agent: false, ...options }, (response) =>
        resolve(response.resume().statusCode),
      )
        .on("error", reject)
        .end(body),
    );

  before(async () => {
    inspector = await Inspector.start(INKED_MINUET, "-o", folder);
    whileReading = { status: await inspector.get("status"), bar: (await inspector.fetch("bars/1")).status };
    await inspector.ready();
  });
  afterEach(() => inspector.undoAll());
  after(async () => assert.equal(await inspector.stop(), 0));

  it("answer while the scan is being read, and save its case", () => {
    assert.equal(whileReading.status.phase, "reading");
    assert.equal(whileReading.bar, 503);
    assert.ok(existsSync(caseFile));
  });

  it("list the bars as the doubts command does", async () => {
    const brief = (bars) => bars.map(({ bar, confidence }) => [bar, confidence]);
    assert.deepEqual(brief(await inspector.queue()), brief(JSON.parse(tafel("doubts", caseFile, "--json"))));
  });

  it("give each side of a contest the terms that make its standing", async () => {
    for (const { bar } of await inspector.queue()) {
      const { reading, alternatives } = await inspector.get(`bars/${bar}`);
      for (const side of [reading, ...alternatives.flatMap((each) => [each.hypothesis, each.instead_of])]) {
        if (!side) continue;
        const sum = side.terms.reduce((total, term) => total + term.log_odds, 0);
        assert.ok(Math.abs(sum - side.standing) < 0.1, `#${side.id} stands at ${side.standing}, not ${sum}`);
      }
    }
  });

  it("take every kind of offer in the most doubtful bars, and undo it", async () => {
    const first = await inspector.musicXml();
    const offers = new Map();
    for (const { bar } of (await inspector.queue()).slice(0, 8))
      for (const each of (await inspector.get(`bars/${bar}`)).alternatives)
        offers.set(`${each.act} ${each.hypothesis.kind}`, each);
    assert.ok(offers.size > 0);
    for (const [kind, { act, hypothesis }] of offers) {
      await inspector.post(act, { id: hypothesis.id });
      const { status } = await inspector.get(`hypotheses/${hypothesis.id}`);
      assert.equal(status, act === "pin" ? "accepted" : "refuted", kind);
      await inspector.post("undo");
      assert.equal(await inspector.musicXml(), first, kind);
    }
  });

  it("export every format as the export command does", async () => {
    for (const { name, suffix } of (await inspector.get("status")).formats) {
      const file = join(folder, `by-command${suffix}`);
      tafel("export", caseFile, "-o", file);
      const served = Buffer.from(await (await inspector.fetch(`export/${name}`)).arrayBuffer());
      assert.ok(served.length > 0 && served.equals(readFileSync(file)), name);
    }
  });

  it("take up a verdict that another process gave", async () => {
    const { revision } = await inspector.get("status");
    const { rival } = await inspector.firstContest();
    tafel("pin", caseFile, String(rival.hypothesis.id));
    assert.ok((await inspector.get("status")).revision > revision);
    assert.equal((await inspector.get("verdicts")).verdicts[0].hypothesis, rival.hypothesis.id);
  });

  it("refuse a verdict that contradicts an earlier one, and an undo of nothing", async () => {
    assert.equal((await inspector.send("undo")).status, 409);
    const { id } = (await inspector.firstContest()).rival.hypothesis;
    await inspector.post("pin", { id });
    assert.equal((await inspector.send("refute", { id })).status, 409);
  });

  it("name what is wrong with a request", async () => {
    const missing = ["bars/0", "bars/999", "bars/1x", "pages/2/image", "hypotheses/99999999999", "export/doc", "x"];
    for (const route of missing) assert.equal((await inspector.fetch(route)).status, 404, route);
    assert.equal((await inspector.fetch("pin")).status, 405);
    const bodies = [[], {}, { id: "1" }, { id: 1.5 }, { id: 1e12 }, { id: -4 }, { id: 99999999 }];
    for (const body of bodies) assert.equal((await inspector.send("pin", body)).status, 400, JSON.stringify(body));
    await assert.rejects(inspector.post("assert", { what: "note", value: "half", page: 1 }), /needs 'page', 'x' and/);
    await assert.rejects(inspector.post("assert", { what: "meter", value: "fast", bar: 1 }), /fast/);
  });

  it("listen on loopback alone", { skip: !existsSync("/proc/net/tcp") }, () => {
    const port = inspector.port.toString(16).toUpperCase().padStart(4, "0");
    const listening = readFileSync("/proc/net/tcp", "utf8").match(new RegExp(`\\w+:${port} 0+:0+ 0A`, "g"));
    assert.deepEqual(listening, [`0100007F:${port} 00000000:0000 0A`]);
  });

  it("refuse a foreign Host or Origin", async () => {
    const { port, origin } = inspector;
    assert.equal(await statusOf("/api/outline", { headers: { Host: `localhost:${port}` } }), 200);
    assert.equal(await statusOf("/api/outline", { headers: { Origin: origin } }), 200);
    for (const headers of [{ Host: `other.invalid:${port}` }, { Origin: "http://other.invalid" }, { Origin: "null" }])
      for (const path of ["/", "/api/outline"]) assert.equal(await statusOf(path, { headers }), 403);
  });

  it("want the token for a change", async () => {
    const body = JSON.stringify({ id: (await inspector.firstContest()).rival.hypothesis.id });
    for (const headers of [{}, { "X-Tafel-Token": "0".repeat(inspector.token.length) }])
      assert.equal(await statusOf("/api/pin", { method: "POST", headers, body }), 403);
    assert.deepEqual((await inspector.get("verdicts")).verdicts, []);
  });

  it("limit the size of a request", async () => {
    const headers = { "X-Tafel-Token": inspector.token };
    assert.equal(await statusOf("/api/pin", { method: "POST", headers, body: " ".repeat(20_000) }), 413);
    assert.equal(await statusOf("/", { headers: { "X-Padding": "x".repeat(20_000) } }), 431);
  });

  it("serve no file but the page's", async () => {
    assert.equal(await statusOf("/main.js"), 200);
    for (const path of ["/../routes.cpp", "/%2e%2e/routes.cpp", "/types.d.ts", "/verovio/../package.json", caseFile])
      assert.equal(await statusOf(path), 404, path);
  });

  it("give a second run its own token, and measure the sources' times on request", async () => {
    const second = await Inspector.start(caseFile);
    try {
      await second.ready();
      assert.notEqual(second.token, inspector.token);
      assert.ok((await second.get("sources")).every(({ seconds }) => seconds === null));
      await second.post("time-sources");
      await second.ready();
      const detector = (await second.get("sources")).find(({ source }) => source === "detector");
      assert.ok(detector.seconds > 0 && detector.activations > 0 && detector.won > 0);
    } finally {
      await second.stop();
    }
  });

  it("fail with the file's name and the cause", () => {
    const run = (...words) => spawnSync(PROGRAM, ["inspect", ...words], { encoding: "utf8", timeout: 20_000 });
    writeFileSync(join(folder, "broken.tafel"), "not a database");
    for (const name of ["broken.tafel", "absent.tafel", "absent.pdf"]) {
      const { status, stderr } = run(join(folder, name), "--port", "0");
      assert.equal(status, 1, name);
      assert.ok(stderr.includes(name), stderr);
    }
    assert.match(run(caseFile, "--port", String(inspector.port)).stderr, /cannot listen on port/);
    assert.equal(run(caseFile, "--port", "0", "--pages", "1").status, 2);
  });
});
