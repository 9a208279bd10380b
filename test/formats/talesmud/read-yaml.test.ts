import { expect, test } from "vitest";
import { complaints, play } from "../../support/stories.js";

const yaml = (...lines) => ({ "d.yaml": ["id: main", ...lines].join("\n") });

test.each(["007", "no", "1.50", "2024-01-01"])(
  "the text %s stays as it is written",
  async (text) => {
    expect(await play(yaml(`text: ${text}`))).toEqual([text, "END"]);
  },
);

test("aliases and merge keys are followed", async () => {
  const files = yaml(
    "text: &t Hi.",
    "options:",
    "- &a {text: *t, isDialogExit: on}",
    "- {<<: *a, text: Bye.}",
  );
  expect(await play(files, { choose: [2] })).toEqual(["Hi.", "? Hi. | Bye.", "END"]);
});

test("a key named __proto__ is only an unknown key", async () => {
  expect(await complaints(yaml("text: Hi.", "answer: {__proto__: {text: Ho.}}"))).toEqual([
    "d.yaml:3:9 error: `text` is missing here.",
    "d.yaml:3:10 warning: `__proto__` is not a key that teal knows here, so it is ignored.",
  ]);
});

test.each([
  [
    ["text: Note: this"],
    "2:7 error: YAML cannot read this. Check its indent, and put a text with `: ` in quotes.",
  ],
  [
    ["text: {{PLAYER}}, hi"],
    '2:17 error: YAML cannot read this. Put a text that begins with `{`, `[` or `"` in quotes.',
  ],
  [
    ["text: Hi.", "answer:", "\ttext: Ho."],
    "4:1 error: YAML is indented with spaces, and this is a tab.",
  ],
  [["text: Hi.", "text: Ho."], "3:1 error: `text` is given twice."],
  [
    ["text: *sighs*"],
    "2:7 error: No whole value before this is marked `&sighs*`. Put a text that begins with `*` in quotes.",
  ],
  [
    ["text: Hi.", "answer: &a {answer: *a}"],
    "3:21 error: No whole value before this is marked `&a`. Put a text that begins with `*` in quotes.",
  ],
  [
    ["text: Hi.", "---", "text: Ho."],
    "3:1 error: A second document begins here. Give it a file of its own.",
  ],
])("%j is refused", async (lines, message) => {
  expect(await complaints(yaml(...lines))).toEqual([`d.yaml:${message}`]);
});

test("an alias bomb is refused", async () => {
  const levels = Array.from(
    { length: 30 },
    (_, n) => `- &a${n + 1} {text: x, options: [*a${n}, *a${n}]}`,
  );
  expect(await complaints(yaml("text: Hi.", "options:", "- &a0 {text: x}", ...levels))).toEqual([
    expect.stringMatching(/error: Aliases repeat more than the limit of 1,000,000 characters\.$/),
  ]);
});

test.each([
  ["brackets", [`options: ${"[".repeat(100_000)}`]],
  ["dashes", ["options:", "- ".repeat(100_000)]],
  [
    "aliases",
    ["options:", "- &a0 []", ...Array.from({ length: 300 }, (_, n) => `- &a${n + 1} [*a${n}]`)],
  ],
])("nesting by %s is held to the limit", async (_, lines) => {
  expect(await complaints(yaml("text: Hi.", ...lines))).toEqual([
    expect.stringMatching(/error: This is nested more than 200 levels deep\.$/),
  ]);
});
