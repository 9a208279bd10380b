import { expect, test } from "vitest";
import { folder } from "../../support/command.js";
import { yarnNode } from "../../support/stories.js";
import { inTerminal, KEYS } from "../../support/terminal.js";

const start = (files, args = ["--speed", "0"], options = {}) =>
  inTerminal(["play", Object.keys(files)[0], ...args], { cwd: folder(files), ...options });
const yarn = (...lines) => ({ "s.yarn": yarnNode("Start", ...lines) });

const sunset = {
  "s.mortar": `node Start {
    text: "grey then gold"
    with events: [ 10, set_color("#FFD700")  10, chime("low") ]
    choice: [ "On" -> return ]
  }
  fn set_color(color: String)
  fn chime(pitch: String)`,
};

test("a Mortar colour begins at its character, and other events show as cues", async () => {
  const game = start(sunset, ["--speed", "200"], { env: { COLORFGBG: "15;0" } });
  await game.sees("grey then gold\n  [chime low]");
  expect(game.looksOf("then gold")).toEqual([...Array(5).fill(""), ...Array(4).fill("#ffd700")]);
});

test("a colour is darkened once the terminal says that its background is light", async () => {
  const game = start(sunset, ["--speed", "0"], { env: { COLORFGBG: "15;0" } });
  await game.sees("1. On");
  expect(game.output()).toContain("\u001b]11;?");
  game.press("\u001b]11;rgb:ffff/ffff/ffff\u001b\\r");
  await game.sees(/Starting again[^]*1\. On/);
  expect(game.looksOf("gold")[0]).toBe("#8a7400");
  expect(game.everything()).not.toContain("› On");
});

test("markup is drawn and not printed, and each speaker keeps one colour", async () => {
  const game = start(yarn("Ada: [b]A[/b]<i>B</i>[u]C[/u]D", "Bo: Hm.", "Ada: Yes."));
  await game.sees("The End");
  expect(game.looksOf("ABCD")).toEqual(["bold", "italic", "underline", ""]);
  expect(game.looksOf("Ada: A")[0]).toMatch(/^bold #/);
  expect(game.looksOf("Ada: Y")[0]).toBe(game.looksOf("Ada: A")[0]);
  expect(game.looksOf("Bo:")[0]).not.toBe(game.looksOf("Ada: A")[0]);
});

test("a wait holds the story until a key skips it", async () => {
  const game = start(yarn("Before.", "<<wait 3600>>", "After."));
  await game.sees("Before.");
  expect(game.screen()).not.toContain("After.");
  game.press(" ");
  await game.sees("After.");
});

test("commands are dim cues, which c hides", async () => {
  const game = start(yarn("<<dim lights>>", "-> On", "<<raise curtain>>", "Done."));
  await game.sees("1. On");
  expect(game.looksOf("[dim lights]")[0]).toBe("dim");
  game.press("c1");
  await game.sees("Done.");
  expect(game.everything()).not.toContain("curtain");
});

test("the player answers for the game, and can have the answer remembered", async () => {
  const twice = [
    "<<if is_night()>>",
    "Dark.",
    "<<endif>>",
    "<<if is_night()>>",
    "Still dark.",
    "<<endif>>",
  ];
  const game = start(yarn(...twice, "{coins() + 1} coins."));
  await game.sees("What does the game say to is_night()?");
  game.press(`${KEYS.tab}y`);
  await game.sees(/Still dark\.[^]*coins\(\)\? Type a number\./);
  game.press(`many${KEYS.enter}${KEYS.backspace.repeat(4)}41${KEYS.enter}`);
  await game.sees("42 coins.");
});

test("without a start node there is a menu of conversations, and state is kept between them", async () => {
  const smith = yarnNode("Smith", "<<set $met = true>>", "Clang.");
  const game = start({ "s.yarn": smith + yarnNode("Baker", "Met the smith? {$met}") });
  await game.sees("Begin which conversation?\n  › 1. Smith\n    2. Baker");
  game.press("1");
  await game.sees("1. Begin another conversation");
  game.press("12");
  await game.sees("Met the smith? True");
});
