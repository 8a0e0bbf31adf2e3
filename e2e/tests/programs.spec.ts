// The order in which the tests look for Node 22 and Chromium. Shell scripts stand in for the programs.
import { execFile } from "node:child_process";
import { once } from "node:events";
import { chmodSync, cpSync, mkdtempSync, readdirSync, rmSync, symlinkSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "@playwright/test";
import { ROOT, write } from "../support/process.js";

/** A checkout with only the support files, so that its cache starts empty. */
let checkout: string;

test.beforeEach(() => {
  checkout = mkdtempSync(join(tmpdir(), "masthead-programs-"));
  cpSync(join(ROOT, "e2e/support"), join(checkout, "e2e/support"), { recursive: true });
  symlinkSync(join(ROOT, "node_modules"), join(checkout, "node_modules"));
  write(checkout, "package.json", '{ "type": "module" }');
});

test.afterEach(() => rmSync(checkout, { recursive: true }));

function addProgram(path: string, script: string): void {
  write(checkout, path, `#!/bin/sh\nPATH=/usr/bin:/bin\n${script}\n`);
  chmodSync(join(checkout, path), 0o755);
}

/** Runs a module in the checkout, with only the folders `first` and `second` on PATH. */
function evaluate(code: string, env: Record<string, string> = {}) {
  return promisify(execFile)(process.execPath, ["--input-type=module", "--eval", code], {
    cwd: checkout,
    env: { PATH: `${checkout}/first:${checkout}/second`, ...env },
  });
}

test.describe("Node 22", () => {
  const findNode22 = () =>
    evaluate(`Object.defineProperty(process.versions, "node", { value: "20.19.0" });
      console.log((await import("./e2e/support/node-22.js")).findNode22());`);
  const addNode = (path: string, version: string) =>
    addProgram(path, `echo '["${version}", "'"$(realpath "$0")"'"]'`);
  const installInto = (bin: string) => `mkdir -p ${bin} && cp ${checkout}/download/node ${bin}`;

  test.beforeEach(() => {
    addNode("first/node", "22.21.1");
    addNode("download/node", "22.22.0");
    addProgram("first/micromamba", `sleep 0.3; ${installInto('"$3/bin"')}`);
    addProgram("first/npm", installInto("node_modules/node/bin"));
  });

  test("comes from PATH, past an older one", async () => {
    addNode("second/node", "22.22.0");
    expect(await findNode22()).toEqual({
      stdout: expect.stringContaining("/second/node"),
      stderr: "",
    });
  });

  test("then from conda-forge, with one copy kept when two processes ask at once", async () => {
    const [one, other] = await Promise.all([findNode22(), findNode22()]);
    expect(one.stdout).toContain("/.cache/node-22/conda-forge-");
    expect(other.stdout).toBe(one.stdout);
    const linkAndFolder = readdirSync(join(checkout, ".cache/node-22"));
    expect(linkAndFolder).toHaveLength(2);
    expect(await findNode22()).toEqual({ stdout: one.stdout, stderr: "" });
  });

  test("then from npm, which every run announces", async () => {
    addProgram("first/micromamba", "exit 1");
    for (const { stdout, stderr } of [await findNode22(), await findNode22()]) {
      expect(stdout).toContain("/.cache/node-22/npm-");
      expect(stderr).toContain("LAST RESORT");
    }
  });
});

test.describe("Chromium", () => {
  const FIND = `const { findChromium } = await import("./e2e/support/chromium.js");
    console.log((await findChromium()).executablePath);`;

  test("comes from PATH, past one that does not run", async () => {
    addProgram("first/chromium-browser", "exit 1");
    addProgram("second/google-chrome", "exit 0");
    expect((await evaluate(FIND)).stdout).toContain("/second/google-chrome");
  });

  test("comes from npm after Playwright's download fails, which a worker does not repeat", async () => {
    test.skip(
      `${process.platform} ${process.arch}` !== "linux x64",
      "The package is for x64 Linux",
    );
    const downloads = createServer((_, response) => response.writeHead(404).end());
    await once(downloads.listen(0, "127.0.0.1"), "listening");
    const worker = `(await import("node:child_process")).execFileSync(
      process.execPath, ["--input-type=module", "--eval", ${JSON.stringify(FIND)}], { stdio: "inherit" });`;
    try {
      const { stdout, stderr } = await evaluate(FIND + worker, {
        PLAYWRIGHT_BROWSERS_PATH: join(checkout, "browsers"),
        PLAYWRIGHT_DOWNLOAD_HOST: `http://127.0.0.1:${(downloads.address() as AddressInfo).port}`,
        TMPDIR: checkout,
      });
      expect(stdout).toBe(`${checkout}/chromium\n`.repeat(2));
      expect(stderr.match(/could not be downloaded|LAST RESORT/g)).toEqual([
        "could not be downloaded",
        "LAST RESORT",
      ]);
    } finally {
      downloads.close();
    }
  });
});
