import { expect, test } from "vitest";
import { Machine, UNANSWERED } from "../../src/engine/machine.js";
import { seededRandom } from "../../src/engine/random.js";
import { copyState } from "../../src/engine/state.js";
import { describeEvent, load, play, yarnNode } from "../support/stories.js";

const yarn = (...nodes) => ({ "s.yarn": nodes.join("") });

async function machineFor(lines, answer = () => UNANSWERED) {
  const story = await load(yarn(yarnNode("Start", ...lines)));
  const state = { stack: [], variables: new Map(), answers: [], random: seededRandom(1) };
  const machine = new Machine(story, state, { answer });
  machine.begin("Start");
  return machine;
}

test("a copy of the state goes its own way", async () => {
  const machine = await machineFor(["-> Left", "    <<set $went = 1>>", "-> Right", "{$went}"]);
  machine.advance();
  const fork = copyState(machine.state);
  machine.choose(0);
  expect(describeEvent(machine.advance())).toBe("1");
  machine.state = fork;
  machine.choose(1);
  expect(describeEvent(machine.advance())).toBe("0");
});

test("a step waits at each open question, and asks none twice", async () => {
  const machine = await machineFor(["{dice(6)} and {dice(6)}"]);
  for (const roll of [2, 5]) {
    const { question } = machine.advance();
    expect(question).toEqual({ kind: "roll", min: 1, max: 6 });
    machine.answer(question, roll);
  }
  expect(describeEvent(machine.advance())).toBe("2 and 5");
});

test("a waiting choice does not roll its dice again", async () => {
  let rolls = 0;
  const machine = await machineFor(["-> Take {dice(6)}"], () => ++rolls);
  expect([machine.advance(), machine.advance()].map(describeEvent)).toEqual([
    "? Take 1",
    "? Take 1",
  ]);
});

test("a loop that repeats itself is stopped, and named", async () => {
  const events = await play(
    yarn(yarnNode("Start", "<<jump Tock>>"), yarnNode("Tock", "<<jump Start>>")),
  );
  expect(events).toEqual([
    "ERROR The story goes round for ever without offering a choice: Tock → Start → Tock.",
  ]);
});

test("a loop that never repeats itself runs out of steps", async () => {
  expect(await play(yarn(yarnNode("Start", "<<set $n = $n + 1>>", "<<jump Start>>")))).toEqual([
    "ERROR The story ran 1,000,000 steps without a choice: Start → Start.",
  ]);
});

test("a long loop that ends is left alone", async () => {
  const lines = ["<<set $n = $n + 1>>", "<<if $n < 50000>>", "<<jump Start>>", "<<endif>>", "{$n}"];
  expect(await play(yarn(yarnNode("Start", ...lines)))).toEqual(["50000", "END"]);
});

test("calls stop at a depth, and texts at a length", async () => {
  expect(await play(yarn(yarnNode("Start", "<<detour Start>>")))).toEqual([
    "ERROR Calling `Start` goes past the limit of 1,000 calls inside one another.",
  ]);
  expect(
    await play(yarn(yarnNode("Start", '<<set $s = $s + $s + "a">>', "<<jump Start>>"))),
  ).toEqual(["ERROR This text has grown past the limit of 10000000 characters."]);
});
