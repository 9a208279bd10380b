import { stripVTControlCharacters } from "node:util";
import { expect, test } from "vitest";
import { Page } from "../../../src/ui/screen/page.js";
import { passagesOf } from "../../../src/ui/screen/passages.js";
import { Typewriter } from "../../../src/ui/screen/typewriter.js";

/** At one character a second, so that time is counted in characters. */
function typing(content, { columns = 80, rows = 24 } = {}) {
  const page = new Page({ columns, rows });
  const fired = [];
  const [passage] = passagesOf({ type: "line", content }, false);
  const typewriter = new Typewriter(passage, page, ({ name }) => fired.push(name));
  const finished = [];
  const after = (seconds) => {
    const progress = typewriter.type(seconds, 1);
    finished.push(...page.takeFresh());
    const all = [...finished, typewriter.row ?? ""].map((row) =>
      stripVTControlCharacters(row).trim(),
    );
    return { progress, shown: all.filter(Boolean).join("|") };
  };
  return { after, fired, typewriter, page };
}

test("text appears a grapheme at a time", () => {
  const { after } = typing({ text: "e\u0301👩‍👩‍👧x" });
  expect([1, 1, 1, 1].map((seconds) => after(seconds).shown)).toEqual([
    "e\u0301",
    "e\u0301",
    "e\u0301👩‍👩‍👧",
    "e\u0301👩‍👩‍👧x",
  ]);
});

test("a word that will not fit begins on the next row", () => {
  const { after } = typing({ text: "one two seventeen" }, { columns: 13 });
  expect(after(9).shown).toBe("one two|s");
});

test("a full stop gets a beat, and a decimal point does not", () => {
  expect(typing({ text: "Go. On" }).after(6).shown).toBe("Go.");
  expect(typing({ text: "3.5 km" }).after(6).shown).toBe("3.5 km");
});

test("the speaker's name appears at once", () => {
  expect(typing({ speaker: "Odo", text: "Well" }).after(1).shown).toBe("Odo: W");
});

const cues = [0, 2, 2, 4].map((offset, index) => ({ offset, name: `cue${index}`, args: [] }));

test("a cue fires as its character appears", () => {
  const { after, fired } = typing({ text: "abcd", cues });
  after(2);
  expect(fired).toEqual(["cue0"]);
  after(1);
  expect(fired).toEqual(["cue0", "cue1", "cue2"]);
});

test("skipping fires each remaining cue once", () => {
  const { after, fired } = typing({ text: "abcd", cues });
  after(1);
  after(Infinity);
  after(Infinity);
  expect(fired).toEqual(["cue0", "cue1", "cue2", "cue3"]);
});

test("a pause holds the text until it is over or skipped", () => {
  const { after, typewriter } = typing({ text: "ab", pauses: [{ offset: 1, seconds: 60 }] });
  expect(after(30).shown).toBe("a");
  expect(typewriter.skipPause()).toBe(true);
  expect(after(1).shown).toBe("ab");
});

test("typing stops before an unread row would scroll away", () => {
  const { after, page } = typing({ text: "1\n2\n3\n4\n5" }, { rows: 6 });
  expect(after(Infinity)).toEqual({ progress: "full", shown: "1|2|3" });
  page.markRead();
  expect(after(Infinity)).toEqual({ progress: "done", shown: "1|2|3|4|5" });
});
