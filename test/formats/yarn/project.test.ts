import { expect, test } from "vitest";
import { writtenText } from "../../../src/story/text.js";
import { load, play, yarnNode } from "../../support/stories.js";
import { problems } from "./support.js";

const open = ["game/p.yarnproject"];

const project = (settings, files = {}) => ({
  "game/p.yarnproject": { projectFileVersion: 3, baseLanguage: "en", ...settings },
  "game/a.yarn": yarnNode(
    "Start",
    "<<declare $n = 2>>",
    'Io: {$n} for {"you"}. #line:a',
    "Hm. #line:b",
    "Hm. #shadow:b",
    "-> Go #line:c",
  ),
  ...files,
});

const translated = (csv) =>
  project({ localisation: { "fr-CA": { strings: "../text/fr.csv" } } }, { "text/fr.csv": csv });

const FRENCH = ["Io: Pour you, 2; oui.", "Bof.", "Bof.", "? Go"];

test("a project's globs decide which files in its folder are the story", async () => {
  const files = project(
    { sourceFiles: ["**/*.yarn", "..\\shared\\*.yarn"], excludeFiles: ["old/**"] },
    { "game/old/a.yarn": yarnNode("Start"), "shared/b.yarn": yarnNode("Shared") },
  );
  expect([...(await load(files, { open })).nodes.keys()]).toEqual(["Start", "Shared"]);
  expect([...(await load(files)).nodes.keys()]).toEqual(["Start", "Shared"]);
});

test("an early project is Yarn text, and takes the files beside it", async () => {
  const files = {
    "game/p.yarnproject": yarnNode("Program", "<<declare $n = 4>>"),
    "game/a.yarn": yarnNode("Start", "{$n}"),
  };
  expect(await play(files, { open })).toEqual(["4", "END"]);
});

test.each([
  [
    "as exported",
    'language,id,text\nfr,line:a,"Io: Pour {1}, {0}; oui."\nfr,line:b,Bof.\nfr,line:c,\n',
  ],
  [
    "with semicolons and other columns",
    'Text ; ID\r\n\r\n"Io: Pour {1}, {0}; oui.";line:a\r\nBof. ;line:b',
  ],
  [
    "with a separator line and a title",
    'sep=;\nFrench, draft 2\nid;text\nline:a;"Io: Pour {1}, {0}; oui."\nline:b;Bof.\n',
  ],
  ["with tabs", "id\ttext\nline:a\tIo: Pour {1}, {0}; oui.\nline:b\tBof.\n"],
])(
  "a string table %s translates by line id, and what it lacks stays as written",
  async (_form, csv) => {
    expect(await play(translated(csv), { open, lang: "fr" })).toEqual(FRENCH);
    expect(await problems(translated(csv), { open, lang: "fr_ca" })).toEqual([]);
  },
);

test("a translated line is still known by its own words", async () => {
  const story = await load(translated("id,text\nline:b,Bof.\n"), { open, lang: "fr-CA" });
  expect(writtenText(story.nodes.get("Start").body[1].text)).toBe("Hm.");
});

test.each([
  [
    "key,words\nline:a,Oui",
    "1:1 error: A string table needs a row of headings that has `id` and `text`.",
  ],
  [
    'id,text\nline:b,Bof\nline:a,"Oui',
    '3:1 error: The quotes in this row do not pair up. A cell in quotes ends with a quote, and a quote inside it is written "".',
  ],
  [
    "id,text\nline:b,Oui, non",
    "2:1 warning: This row has more cells than the table has columns. Put a text that holds `,` between double quotes.",
  ],
  [
    "id,text\n\nline:a,{2}",
    "3:1 warning: The line that this translates has no value for `{2}`. Values are counted from `{0}`.",
  ],
])("the string table %j is reported", async (csv, problem) => {
  expect(await problems(translated(csv), { open, lang: "fr" })).toEqual([problem]);
});

test("a language that the project lacks gets a warning that lists those it has", async () => {
  expect(await problems(translated(""), { open, lang: "de" })).toEqual([
    "warning: This story has no translation into `de`, so it is shown as written. Its languages are: en, fr-CA.",
  ]);
});

test("a missing string table matters only when its language is wanted", async () => {
  const files = project({ localisation: { de: { strings: "de.csv" } } });
  expect(await problems(files, { open })).toEqual([]);
  expect(await problems(files, { open, lang: "de" })).toEqual([
    "6:18 error: There is no file `game/de.csv`.",
  ]);
});

test.each([
  {
    Functions: [
      {
        YarnName: "luck",
        ReturnType: "number",
        Parameters: [{ Type: "string", IsParamsArray: true }],
      },
    ],
  },
  {
    functions: [
      {
        yarnName: "luck",
        return: { type: "number" },
        parameters: [{ type: "string", isParamsArray: true }],
      },
    ],
  },
])("definitions give a function its types", async (definitions) => {
  const files = (line) =>
    project(
      { definitions: "*.ysls.json" },
      { "game/f.ysls.json": definitions, "game/a.yarn": yarnNode("Start", line) },
    );
  expect(await play(files('{luck()} {luck("a", "b")}'), { open })).toEqual(["0 0", "END"]);
  expect(await problems(files("{luck(1)} <<once>>"), { open })).toEqual([
    "3:7 error: Argument 1 of `luck` must be a text, but this is a number.",
  ]);
});

test("a project that matches no file says so", async () => {
  expect(await problems(project({ sourceFiles: ["*.txt"] }), { open })).toEqual([
    "4:18 error: No file matches this project's `sourceFiles`. They are looked for from the folder that the project file is in.",
  ]);
});

test("a compiled program asks for its sources", async () => {
  expect(await problems({ "p.yarnc": "\u0012\u0005Start" })).toEqual([
    "error: This is a compiled Yarn program, which holds none of the story's text. Give teal the `.yarn` files or the `.yarnproject`.",
  ]);
});

test("files whose titles clash may be separate stories, and nothing else is reported twice", async () => {
  const story = yarnNode("Start", "<<declare $n = 1>>", "Hi. #line:a");
  expect(await problems({ "a.yarn": story, "b.yarn": story })).toEqual([
    "1:1 error: There is already a node named `Start`, at a.yarn:1. These files may be separate stories. Name the files of one story only.",
  ]);
});
