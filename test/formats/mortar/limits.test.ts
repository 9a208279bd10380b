import { expect, test } from "vitest";
import { tryLoad } from "../../support/stories.js";
import { plays } from "./support.js";

const times = (count, write) =>
  Array.from({ length: count }, (_, index) => write(index)).join("\n");

test.each([
  ["conditions", `node A { ${"if true { ".repeat(5000)}${"}".repeat(5000)} }`],
  ["choices", `node A { choice: ${'[ "a" -> '.repeat(5000)} break ${"]".repeat(5000)} }`],
  ["parentheses", `node A { if ${"(".repeat(50_000)} { } }`],
  ["negations", `node A { if ${"!".repeat(50_000)}true { } }`],
  ["timelines", `node A { }\n${times(201, (n) => `tl T${n} { run T${n + 1} }`)} tl T201 { }`],
  [
    "timelines that double",
    `node A { }\n${times(60, (n) => `tl T${n} { run T${n + 1} run T${n + 1} }`)} tl T60 { wait 1 }`,
  ],
])("%s past the limit are refused with one message", async (_, script) => {
  const { diagnostics } = await tryLoad({ "s.mortar": script });
  expect(diagnostics.map(({ code }) => code)).toEqual(["limit"]);
});

test("a sum may be of any length", async () => {
  expect(await plays(`node A { text: $"{0${"+1".repeat(200_000)}}" }`)).toEqual(["200000", "END"]);
});

test("a chain of `else if` may be of any length", async () => {
  const chain = times(20_000, (n) => `if n == ${n} { text: "${n}" } else`);
  expect(await plays(`let n: Number = 19999 node A { ${chain} { } }`)).toEqual(["19999", "END"]);
});

test("a block may have 50,000 rows", async () => {
  const [block] = await plays(`node A { ${times(50_000, (n) => `line: "${n}"`)} }`);
  expect(block).toBe(times(50_000, String));
});
