import { expect, test } from "vitest";
import { eventsOf, load, play, yarnNode } from "../../support/stories.js";
import { contentOf, file, nodeWith, problems, start } from "./support.js";

test.each([
  ["Wren: Morning.", { speaker: "Wren", text: "Morning." }],
  ["Wren:Morning.", { speaker: "Wren", text: "Morning." }],
  ["Old Wren : One thing: boots.", { speaker: "Old Wren", text: "One thing: boots." }],
  ["Note\\: no speaker.", { text: "Note: no speaker." }],
  ["Dr\\: No: Yes.", { speaker: "Dr: No", text: "Yes." }],
  ["鳥：おはよう", { text: "鳥：おはよう" }],
  ["She read the sign:", { text: "She read the sign:" }],
  ['{"Wr" + "en"}: Hi.', { speaker: "Wren", text: "Hi." }],
  ["Wren: <3 >_< :-/ a|b", { speaker: "Wren", text: "<3 >_< :-/ a|b" }],
])("the speaker of %s is what precedes the first plain colon", async (line, content) => {
  expect(await contentOf(line)).toEqual(content);
});

test("a backslash takes away a character's meaning", async () => {
  const story = start("\\#1 \\{x\\} \\<\\<y\\>\\> a\\/\\/b \\[z\\] c\\\\d");
  expect(await play(story)).toEqual(["#1 {x} <<y>> a//b [z] c\\d", "END"]);
  expect(await problems(story)).toEqual([]);
});

test("hashtags and comments are not text, and a line id is not a tag", async () => {
  const [event] = eventsOf(await load(start("Rain. #wet #line:r1 #mood:low// aside")));
  expect(event.content.text).toBe("Rain.");
  expect(event.line).toMatchObject({ tags: ["wet", "mood:low"], id: "line:r1" });
});

test("a line with a condition is said only while that holds", async () => {
  const story = start("Dry. <<if false>> #a", "Wet. <<if true>> // why", "Cold. #b <<if false>>");
  expect(await play(story)).toEqual(["Wet.", "END"]);
});

test("a shadow line says what its source says", async () => {
  expect(await play(start("Halt. #line:h", "Halt. #shadow:h"))).toEqual(["Halt.", "Halt.", "END"]);
});

test("a command is the game's even if it begins like a keyword", async () => {
  const story = start(
    "<<settle>>",
    "<< iffy 2 >>",
    "<<stop music>>",
    "<<wait here>>",
    "<<tint #f00>> #tag",
  );
  expect(await play(story)).toEqual([
    "! settle",
    "! iffy 2",
    "! stop music",
    "! wait here",
    "! tint #f00",
    "END",
  ]);
});

test("a command's expressions are filled in, and its quotes hold words together", async () => {
  const [event] = eventsOf(await load(start('<<{"sh"}ow "old map" {1 + 1} {true}>>')));
  expect(event).toMatchObject({ name: "show", args: ["old map", "2", "True"] });
});

test("wait and stop are the language's own", async () => {
  const story = start("<<wait 0.5>>", "<<wait {1 + 1}>>", "<<stop>>", "Never.");
  expect(await play(story)).toEqual(["WAIT 0.5", "WAIT 2", "END"]);
});

test("file tags, comments, empty headers and a capital Title all load", async () => {
  const story = file(
    "#draft\n// a note\n\n",
    nodeWith(["tags:", "Title:Start // first", "place: 1,2"], "Hi."),
  );
  expect(await play(story)).toEqual(["Hi.", "END"]);
  expect(await problems(story)).toEqual([]);
});

test("form feeds, joined files and a missing last delimiter all load", async () => {
  const story = file("title: Start\n---\n\f<<jump Inn.Room>>\n===\ufefftitle: Inn.Room\n---\nBed.");
  expect(await play(story)).toEqual(["Bed.", "END"]);
});

test("a story has a start only if a node is named Start", async () => {
  expect((await load(file(yarnNode("Inn", "Hi.")))).start).toBeUndefined();
  expect((await load(file(yarnNode("Inn", "Hi."), yarnNode("Start", "Hi.")))).start).toBe("Start");
});
