import { expect, test } from "vitest";
import { folder } from "../../support/command.js";
import { adventure, go, scene } from "../../support/stories.js";
import { inTerminal, KEYS } from "../../support/terminal.js";

const CELLAR = adventure({
  stairs: scene("The stairs go down.", go("Descend", "cellar"), go("Go home", "home")),
  cellar: scene("Barrels, mostly.", go("Tap one", "home"), go("Climb back", "stairs")),
  home: scene("Tea."),
});

const numbered = (length, word) => Array.from({ length }, (_, at) => `${word} ${at + 1}`);
const manyDoors = adventure({
  hall: scene("Doors.", ...numbered(40, "Door").map((door) => go(door, door))),
  ...Object.fromEntries(numbered(40, "Door").map((door) => [door, scene(`Behind ${door}.`)])),
});

const start = (story, args = ["--speed", "0"], options = {}) =>
  inTerminal(["play", "s.json", ...args], { cwd: folder({ "s.json": story }), ...options });

test.each([{}, { CI: "true" }, { NO_COLOR: "1" }])("the first screen, with %j", async (env) => {
  const game = start(CELLAR, undefined, { env });
  await game.sees("q quit");
  expect(game.screen().split("\n")).toEqual([
    "",
    "  Test",
    "  ━━━━",
    "",
    "  The stairs go down.",
    "",
    "  › 1. Descend",
    "    2. Go home",
    "",
    "  1-2 choose · u undo · s save · l load · r restart · ? help · q quit",
  ]);
});

test("NO_COLOR leaves out every colour", async () => {
  const game = start(CELLAR, undefined, { env: { NO_COLOR: "1" } });
  await game.sees("q quit");
  expect(game.output()).not.toMatch(/\[[\d;]*m/);
});

test("a digit chooses, and the choice stays in the transcript", async () => {
  const game = start(CELLAR);
  await game.sees("2. Go home");
  game.press("1");
  await game.sees("2. Climb back");
  expect(game.screen()).toContain("The stairs go down.\n\n  › Descend\n\n  Barrels, mostly.");
  expect(game.screen()).not.toContain("Go home");
});

test.each([KEYS.down, "j", KEYS.up, "k"])("%j and Enter choose the other option", async (key) => {
  const game = start(CELLAR);
  await game.sees("2. Go home");
  game.press(key + KEYS.enter);
  await game.sees("Tea.");
});

test.each([" ", KEYS.enter, "2"])("%j finishes the typing and does not choose", async (key) => {
  const game = start(CELLAR, ["--speed", "0.01"]);
  await game.sees("space finish");
  game.press(key);
  await game.sees("2. Go home");
  game.press("q");
  await game.exit();
  expect(game.screen()).toMatch(/The stairs go down\.$/);
});

test("an Enter typed from habit after a digit chooses nothing more", async () => {
  const game = start(CELLAR);
  await game.sees("2. Go home");
  game.press(`9${KEYS.enter}1${KEYS.enter}2`);
  await game.sees("› Climb back");
  expect(game.everything().match(/› [A-Z].*/g)).toEqual(["› Descend", "› Climb back"]);
});

test("a digit that could mean several options waits for more", async () => {
  const game = start(manyDoors);
  await game.sees("1-40 choose");
  game.press("3");
  await game.sees("enter choose 3");
  game.press(`${KEYS.backspace}2${KEYS.enter}`);
  await game.sees("Behind Door 2.");
});

test("forty options scroll in a window on a small screen", async () => {
  const game = start(manyDoors, undefined, { columns: 40, rows: 10 });
  await game.sees("▼ more");
  game.press(" ");
  await game.sees("↓ 35 more");
  game.press(KEYS.down.repeat(20));
  await game.sees("› 21. Door 21");
  expect(game.screen()).toContain("↑ 16 more  ↓ 19 more");
  game.press("37");
  await game.sees("Behind Door 37.");
  expect(game.everything()).not.toContain(". Door");
});

test("unread text waits at a prompt, and all of it reaches the scrollback once", async () => {
  const verses = numbered(20, "Verse");
  const options = { columns: 40, rows: 10, before: "an earlier command\r\n" };
  const game = start(adventure({ song: scene(verses.join("\n")) }), undefined, options);
  await game.sees("▼ more");
  expect(game.screen()).toMatch(/Test[^]*Verse 4\n\n▼ more/);
  game.press("    ");
  await game.sees("Play again");
  expect(game.everything().match(/Verse \d+/g)).toEqual(verses);
  expect(game.everything()).toMatch(/^an earlier command/);
});

test("a resize leaves no stale rows", async () => {
  const long = "Take the long way round, by the mill and over the old stone bridge";
  const game = start(adventure({ fork: scene("A fork.", go(long, "fork"), go("Wait", "fork")) }));
  await game.sees("2. Wait");
  game.resize(30, 16);
  await game.sees(/^› 1\. Take the long way round,$/m);
  game.resize(100, 30);
  await game.sees(long);
  expect(game.everything().match(/Take the|Wait|A fork|choose/g)).toEqual([
    "A fork",
    "Take the",
    "Wait",
    "choose",
  ]);
});

test("an ending offers to play again, and counts the endings found", async () => {
  const game = start(manyDoors);
  await game.sees("1-40 choose");
  game.press("7");
  await game.sees(
    /━ {2}The End {2}━.*\n +You have found 1 of 40 endings\.\n\n {2}› 1\. Play again/,
  );
  game.press("18");
  await game.sees("You have found 2 of 40 endings.");
});

test("locked options are marked in words, and have no number", async () => {
  const gate = scene("A gate.", go("Unlock it", "gate", null, { key: true }), go("Wait", "gate"));
  const game = start(adventure({ gate }), ["--speed", "0", "--show-locked"]);
  await game.sees("    -  Unlock it (locked)\n  › 1. Wait");
  game.press("i");
  await game.sees(/Node gate, at s\.json:\d+[^]*Unlock it\n +needs key: true \(key is not set\)/);
});

test("help opens and is put away", async () => {
  const game = start(CELLAR);
  await game.sees("q quit");
  game.press("?");
  await game.sees("undo the last choice");
  game.press(KEYS.escape);
  await game.sees("2. Go home");
  expect(game.everything()).not.toContain("undo the last choice");
});

test.each(["q", KEYS.ctrlC])("%j leaves with the cursor shown and no menu", async (key) => {
  const game = start(CELLAR);
  await game.sees("q quit");
  game.press(key);
  expect(await game.exit()).toBe(0);
  expect(game.screen()).toMatch(/The stairs go down\.$/);
  expect(
    game
      .output()
      .match(/\[\?25[hl]/g)
      .at(-1),
  ).toBe("[?25h");
});

test("a run-time error is shown, and is exit 1", async () => {
  const game = start(adventure({ edge: scene("An edge.", go("Step off", "nothing")) }));
  await game.sees("1. Step off");
  game.press("1");
  expect(await game.exit()).toBe(1);
  expect(game.screen()).toMatch(/› Step off\n\ns\.json:\d+:\d+: error: There is no node named/);
});

test("a story cannot send the terminal a command", async () => {
  const attack = "\u001b]52;c;aGk=\u0007\u009b2J\u202e";
  const story = { ...adventure({ a: scene(`A${attack}`, go(`B${attack}`, "a")) }), name: attack };
  const game = start(story);
  await game.sees("1. B");
  game.press("1i l");
  await game.sees("From a file");
  for (const bytes of ["\u001b]", "\u0007", "\u009b", "\u202e"]) {
    expect(game.output()).not.toContain(bytes);
  }
});
