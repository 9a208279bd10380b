import { expect, test } from "vitest";
import { eventsOf, load } from "../../support/stories.js";
import { cued, plays } from "./support.js";

const FUNCTIONS = `fn ring(times: Number)  fn dim()  fn set_color(color: String)`;
const EVENTS = `
  event Bell { index: 2, action: ring(1), duration: 1.5 }
  event Dusk { action: dim().ring(3) }
  ${FUNCTIONS}`;

test("events fire in order of index, and equal ones as written", async () => {
  const script = `node A { text: "abc" with events: [ 2.9, ring(2); 0 dim().ring(1), 0, ring(0) ] }`;
  expect(await cued(script + FUNCTIONS)).toEqual(["<dim><ring 1><ring 0>ab<ring 2>c"]);
});

test("an index counts characters, and not those of placeholders", async () => {
  const script = `let n: Number = 100  node A { text: $"🌊{n}ab" with event { 2, dim() } }`;
  expect(await cued(script + FUNCTIONS)).toEqual(["🌊100a<dim>b"]);
});

test("an index past the end fires at the end", async () => {
  expect(await cued(`node A { text: "ab" with event { 9, dim() } }${FUNCTIONS}`)).toEqual([
    "ab<dim>",
  ]);
});

test("a branch's events count from the start of its own text", async () => {
  const script = `let w: branch [ true, "gull", events: [ 1, dim() ] ]  node A { text: $"A {w}." }`;
  expect(await cued(script + FUNCTIONS)).toEqual(["A g<dim>ull."]);
});

test("each row keeps its own events", async () => {
  const script = `node A { line: "ab" with Dusk  line: "cde" with Bell }`;
  expect(await cued(script + EVENTS)).toEqual(["<dim><ring 3>ab\ncd<ring 1>e"]);
});

test("named events go on a text, inside an `if` too", async () => {
  const script = `node A { if true { text: "abc" with events: [ Bell  1, dim()  Dusk ] } }`;
  expect(await cued(script + EVENTS)).toEqual(["<dim><ring 3>a<dim>b<ring 1>c"]);
});

test("`with run` takes an index from a variable, even one assigned after the text", async () => {
  const script = `
    let at: Number = 1
    node A {
      text: "abcd"
      with run Bell with at
      text: "abcd"
      at = 3
      with run Bell with at
    }`;
  expect(await cued(script + EVENTS)).toEqual(["a<ring 1>bcd", "abc<ring 1>d"]);
});

test("a `with` on the line after a `run` belongs to the text", async () => {
  expect(await cued(`node A { text: "abc"\nrun Dusk\nwith Bell }${EVENTS}`)).toEqual([
    "ab<ring 1>c",
  ]);
});

test("`set_color` colours the text up to the next one", async () => {
  const script = `node A { text: "abcd" with events: [ 1, set_color("red")  3, set_color("#00f") ] }`;
  const [line] = eventsOf(await load({ "s.mortar": script + FUNCTIONS }));
  expect(line.content.spans).toEqual([
    { start: 1, end: 3, style: { color: "red" } },
    { start: 3, end: 4, style: { color: "#00f" } },
  ]);
});

test("`run` fires at once and waits out the duration, unless it is `now run`", async () => {
  const script = `node A { run Bell with 9  now run Bell(7)  text: "x" }`;
  expect(await plays(script + EVENTS)).toEqual(["! ring 1", "WAIT 1.5", "! ring 7", "x", "END"]);
});

test("a timeline is runs and waits, and may run another", async () => {
  const script = `
    timeline Evening { now run Bell  wait 0.25  run Night }
    tl Night { run Bell }
    node A { run Evening }`;
  const expected = ["! ring 1", "WAIT 0.25", "! ring 1", "WAIT 1.5", "END"];
  expect(await plays(script + EVENTS)).toEqual(expected);
});
