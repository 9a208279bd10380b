import { readdirSync, readFileSync } from "node:fs";

const INSIDE_VIZ = `@viz-js/viz holds these two in compiled form. Their sources and licences are at:
  Graphviz (Eclipse Public License)  https://www.graphviz.org
  Expat (MIT)                        https://libexpat.github.io
`;

/** The licence of every package that has code in these bundles. */
export function licencesOf(bundles) {
  const files = bundles.flatMap(({ output }) => output.flatMap(({ moduleIds = [] }) => moduleIds));
  const folders = files.flatMap(
    (file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file.replaceAll("\\", "/"))?.[0] ?? [],
  );
  const licences = [...new Set(folders)].sort().map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
    const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
    const text = file ? readFileSync(`${folder}/${file}`, "utf8") : "";
    return `${name} ${version} (${license})\n\n${text.trim()}\n`;
  });
  return [...licences, INSIDE_VIZ].join(`\n${"-".repeat(80)}\n\n`);
}
