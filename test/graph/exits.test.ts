import { expect, test } from "vitest";
import { yarnNode } from "../support/stories.js";
import { tree } from "./support.js";

/** The labels of the links out of a Mortar node. */
async function labels(body) {
  const script = `let a: Bool  let b: Bool  let n: Number  node Start { ${body} }  node B { }`;
  const rows = await tree({ "s.mortar": script });
  return rows.slice(1).map((row) => row.slice(3).replace(" → B (ending)", ""));
}

const GO = `choice: [ "Go" -> B ]`;

test.each([
  [
    "each enclosing condition",
    `if a { if n > 1 { choice: [ "Go" when b -> B ] } }`,
    ["Go [if a and n > 1 and b]"],
  ],
  ["an `or` in brackets", `if a || b { if n > 1 { ${GO} } }`, ["Go [if (a or b) and n > 1]"]],
  ["an `else` as the opposite", `if n > 1 { } else { ${GO} }`, ["Go [if not (n > 1)]"]],
  ["no double negative", `if !a { } else { ${GO} }`, ["Go [if a]"]],
  [
    "each case of a chain by itself",
    `if a { } else if b { ${GO} } else { ${GO} }`,
    ["Go [if b]", "Go [if no other case holds]"],
  ],
  ["each option on the way", `choice: [ "Eat" when a -> [ "Pear" -> B ] ]`, ["Eat › Pear [if a]"]],
  [
    "only the last options of many",
    `choice: [ "1" -> [ "2" -> [ "3" -> [ "4" -> [ "5" -> B ] ] ] ] ]`,
    ["… › 3 › 4 › 5"],
  ],
  ["placeholders as they are written", `choice: [ $"Pay {n}" -> B ]`, ["Pay {n}"]],
  ["the same way only once", `choice: [ "Go" -> B, "Stay" -> break ] ${GO}`, ["Go"]],
])("a link shows %s", async (_, body, expected) => {
  expect(await labels(body)).toEqual(expected);
});

test("with no start node, each conversation is a start", async () => {
  expect(await tree({ "s.mortar": "node A { } -> C  node B { } -> C  node C { }" })).toEqual([
    "A (start)",
    "└──→ C (ending)",
    "",
    "B (start)",
    "└──→ C (ending)",
  ]);
});

test("in a game's dialogue they are starts beside the story's own", async () => {
  const files = { "s.mortar": "node Start { }  node Smith { }" };
  expect(await tree(files)).toEqual(["Start (start, ending)", "Smith (ending, unreachable)"]);
  expect(await tree(files, { isGame: true })).toEqual([
    "Start (start, ending)",
    "Smith (start, ending)",
  ]);
});

const yarn = (...lines) => tree({ "s.yarn": yarnNode("Start", ...lines) + yarnNode("B", "b") });

test("a detour comes back, so its target is no ending", async () => {
  expect(await yarn("<<detour B>>")).toEqual(["Start (start, ending)", "└─ (and back) → B"]);
});

test("a computed jump is shown, and leaves no node unreachable", async () => {
  expect(await yarn(`<<declare $room = "B">>`, "<<jump {$room}>>")).toEqual([
    "Start (start)",
    "└──→ {$room} (computed)",
    "",
    "B (ending)",
  ]);
});

test("the `else` of a `once` does not name its hidden variable", async () => {
  const rows = await yarn("<<once>>", "a", "<<else>>", "<<jump B>>", "<<endonce>>");
  expect(rows[1]).toBe("└─ [if not once] → B (ending)");
});

test("a Yarn 1 link has the condition of the `if` that it is written in", async () => {
  const rows = await yarn("<<if $lit>>", "[[Go|B]]", "<<endif>>", "[[Stay|Start]]");
  expect(rows.slice(1)).toEqual(["├─ Go [if $lit] → B (ending)", "└─ Stay → Start ↑"]);
});
