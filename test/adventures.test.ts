import { readdirSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { ROOT, teal } from "./support/command.js";

const SAMPLES = path.join(ROOT, "adventures");
const stories = readdirSync(SAMPLES).filter((name) => !name.endsWith(".testplan"));

test("every adventure has a plan that passes", () => {
  const { stdout, stderr } = teal(["test", SAMPLES]);
  expect(stderr).toBe("");
  expect(stdout).toContain(`\n${stories.length} passed, 0 failed\n`);
});

test.each(stories)("%s passes a strict check", (name) => {
  const { status, stdout } = teal(["check", path.join(SAMPLES, name), "--strict", "--json"]);
  expect(JSON.parse(stdout)).toMatchObject({ complete: true, findings: [] });
  expect(status).toBe(0);
});
