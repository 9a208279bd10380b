import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { folder, teal } from "../support/command.js";
import { adventure, go, scene, yarnNode } from "../support/stories.js";

const X = "x\u001b]0;t\u0007\u009b2J\u202e";
const OBEYED = /[^\P{Control}\t\n]|\u202e/u;

const STORIES = {
  [`${X}.json`]: {
    ...adventure({
      [X]: scene(
        X,
        go(X, `${X}pit`, { [X]: X }),
        go(X, `${X}gone`),
        go(X, X, null, { [`${X}y`]: X }),
      ),
      [`${X}pit`]: scene(X, go(X, X, null, { [X]: 1 })),
      [`${X}lost`]: { prompt: X, [X]: X },
    }),
    name: X,
  },
  [`${X}.yarn`]: yarnNode(
    "Start",
    `${X}: ${X} #${X}`,
    `<<${X}>>`,
    `-> ${X}`,
    `{ask("${X}") + 1}`,
    `<<jump {"${X}"}>>`,
  ),
  [`${X}.mortar`]: `node Start { text: "${X}" ${X} }`,
};

const CALLS = [
  ["play", "--show-locked", "--save", X],
  ["play", "--json", "--choose", "1"],
  ["check"],
  ["check", "--json"],
  ["graph"],
  ["graph", "--format", "dot"],
  ["graph", "--format", "mermaid"],
  ["saves"],
  ["test", "--story"],
];

test.each(Object.keys(STORIES))("no command passes on the control characters of %j", (name) => {
  const cwd = folder({ [name]: STORIES[name], [`${X}.testplan`]: `line: \`${X}!\`` });
  for (const [command, ...flags] of CALLS) {
    const plan = command === "test" ? [`${X}.testplan`] : [];
    const input = `inspect\n${X}\nsaves\n1\n`;
    const { stdout, stderr } = teal([command, ...plan, ...flags, name], { cwd, input });
    expect(stdout + stderr).toMatch(/0;t|no saved games/);
    expect(stdout + stderr).not.toMatch(OBEYED);
  }
});

test("nor those that were put into a save", () => {
  const cwd = folder({
    "s.json": adventure({ a: scene("Calm.", go("On", "b")), b: scene("Fin.") }),
  });
  teal(["s.json", "--save", "p.json", "--choose", "1"], { cwd });
  const file = path.join(cwd, "p.json");
  const hostile = JSON.stringify(X).slice(1, -1);
  writeFileSync(
    file,
    readFileSync(file, "utf8")
      .replace(/Fin\.|Calm\./g, hostile)
      .replace('"chosen": 0,', ""),
  );
  const { stdout, stderr } = teal(["s.json", "--load", "p.json"], { cwd });
  expect(stdout).toContain("x]0;t");
  expect(stdout + stderr).not.toMatch(OBEYED);
});
