import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { onTestFinished } from "vitest";

export const ROOT = path.resolve(import.meta.dirname, "../..");
export const BIN = path.join(ROOT, "dist/teal.cjs");

/** Writes `{ name: text, bytes or JSON value }` to a folder, by default a new one that the test's end removes. */
export function folder(files = {}, into = scratchFolder()) {
  for (const [name, content] of Object.entries(files)) {
    const isRaw = typeof content === "string" || content instanceof Uint8Array;
    mkdirSync(path.dirname(path.join(into, name)), { recursive: true });
    writeFileSync(path.join(into, name), isRaw ? content : JSON.stringify(content, null, 2));
  }
  return into;
}

function scratchFolder() {
  const made = mkdtempSync(path.join(tmpdir(), "teal-test-"));
  onTestFinished(() => rmSync(made, { recursive: true, force: true }));
  return made;
}

/** Keeps slots and settings inside `home`, and leaves colour to the test. */
export function environment(home) {
  const data = path.join(home, ".data");
  const { PATH, SystemRoot } = process.env;
  return { PATH, SystemRoot, HOME: data, XDG_DATA_HOME: data, LOCALAPPDATA: data, TZ: "UTC" };
}

/** Runs the built command with no terminal. */
export function teal(args, { cwd = folder(), input = "", env = {} } = {}) {
  const options = { cwd, input, env: { ...environment(cwd), ...env }, maxBuffer: 2 ** 29 };
  const { status, stdout, stderr } = spawnSync(process.execPath, [BIN, ...args], options);
  return { status, stdout: stdout.toString(), stderr: stderr.toString() };
}
