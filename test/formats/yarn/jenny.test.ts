import { expect, test } from "vitest";
import { play, yarnNode } from "../../support/stories.js";
import { contentOf, file, problems, start, valueOf } from "./support.js";

const dialect = "jenny";

test.each([
  ["0.1 + 0.2", "0.30000000000000004"],
  ["6 / 2", "3"],
  ["1 / 0", "ERROR A number cannot be divided by zero."],
  ["-1 % 4", "3"],
  ["1 % -4", "ERROR The right side of `%` must be above zero, not -4."],
  ["'banana' - 'an'", "bana"],
  ["true or true and false", "true"],
  ["not 1 == 2", "true"],
  ["false and 1 / 0 > 0", "false"],
  ["round(2.5) + round(-0.5)", "2"],
  ["round_places(1250, -2)", "1300"],
  ["if(1 < 2, 'near', string(1 / 0))", "near"],
  ["bool('yes')", "true"],
  [
    "plural(2, '% torch') + plural(2, ' berry') + plural(1, ' ox', ' oxen')",
    "2 torches berries ox",
  ],
])("%s is %s", async (expression, shown) => {
  expect(await valueOf(expression, { dialect })).toBe(shown);
});

test("plural takes a language's forms in order", async () => {
  expect(await valueOf("plural(5, 'кіт', 'коти', 'котів')", { dialect, lang: "uk" })).toBe("котів");
});

test("a speaker is one word, and is shown by the character's full name", async () => {
  const story = file(
    '<<character "Aunt Io" Io auntie>>\n',
    yarnNode("Start", "auntie:  Tea?", "Cat: No."),
  );
  expect(await play(story)).toEqual(["Aunt Io: Tea?", "Cat: No.", "END"]);
  expect(await contentOf("The sign says: shut.", { dialect })).toEqual({
    text: "The sign says: shut.",
  });
});

test("a backslash continues a line, or breaks it", async () => {
  expect(await play(start("One \\", "    two\\nthree."), { dialect })).toEqual([
    "One two\nthree.",
    "END",
  ]);
});

test("a header may open with dashes, and a declaration may give only a type", async () => {
  expect(
    await play(file("<<declare $n as Number>>\n-----\ntitle: Start\n-----\n{$n}\n===")),
  ).toEqual(["0", "END"]);
});

test("each node's local variable is its own", async () => {
  const story = file(
    yarnNode("Start", "<<local $x = 1>>", "<<visit Other>>", "{$x}"),
    yarnNode("Other", "<<local $x = 'two'>>", "{$x}"),
  );
  expect(await play(story)).toEqual(["two", "1", "END"]);
});

test("a visit comes back even after a jump or a stop, and every node is counted", async () => {
  const story = file(
    yarnNode("Start", "<<visit A>>", "{visit_count('' + 'B')}", "<<wait 1 + 1>>"),
    yarnNode("A", "<<jump B>>"),
    "title: B\ntracking: never\n---\n<<stop>>\nNever.\n===",
  );
  expect(await play(story)).toEqual(["1", "WAIT 2", "END"]);
});

test("a starting value may be worked out, and the variable still set", async () => {
  const story = file(
    "<<declare $a = 2>>\n<<declare $b = $a * 3>>\n",
    yarnNode("Start", "<<set $a = 0>>", "<<set $b += 1>>", "{$b}"),
  );
  expect(await play(story)).toEqual(["7", "END"]);
});

test("a starting value from the game is asked for once, and not at all if it is given", async () => {
  const story = file(
    "<<declare $a = level()>>\n<<declare $b = $a + 1>>\n",
    yarnNode("Start", "{$b}", "<<jump Next>>"),
    yarnNode("Next", "{$a}"),
  );
  let level = 0;
  const functions = { level: () => ++level };
  expect(await play(story, { functions })).toEqual(["2", "1", "END"]);
  expect(await play(story, { functions, set: { a: 7 } })).toEqual(["8", "7", "END"]);
  expect(level).toBe(1);
});

test("a game function may take different arguments each time", async () => {
  expect(await problems(start("{sum() + sum(1, 2) + sum('3') + 1}"), { dialect })).toEqual([]);
});

test("a declaration inside a node gets a warning, and a character declared twice an error", async () => {
  expect(
    await problems(
      file("<<character Io>>\n<<character Io>>\n", yarnNode("Start", "<<declare $n = 1>>")),
    ),
  ).toEqual([
    "2:13 error: There is already a character `Io`.",
    "5:1 warning: Jenny refuses a `<<declare>>` inside a node. Move it to the top of the file.",
  ]);
});
