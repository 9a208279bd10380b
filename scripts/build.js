// Bundles the command and the library into dist/, so that teal starts fast and installs alone.
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { generateDtsBundle } from "dts-bundle-generator";
import { build } from "esbuild";

const shared = {
  bundle: true,
  splitting: true,
  format: "esm",
  target: "node20.19",
  minify: true,
  metafile: true,
  legalComments: "none",
  mainFields: ["module", "main"],
  define: { "process.env.NODE_ENV": '"production"', "process.env.DEV": '"false"' },
};

/** Ink draws nothing live when it finds `CI` set, even on a terminal, and needs no devtools. */
const STAND_INS = {
  "is-in-ci": "export default false",
  "react-devtools-core": "export default {}",
};

const standIns = {
  name: "stand-ins",
  setup(plugin) {
    const filter = new RegExp(`^(${Object.keys(STAND_INS).join("|")})$`);
    plugin.onResolve({ filter }, ({ path }) => ({ path, namespace: "stand-in" }));
    plugin.onLoad({ filter, namespace: "stand-in" }, ({ path }) => ({ contents: STAND_INS[path] }));
  },
};

const INSIDE_VIZ = `@viz-js/viz holds these two in compiled form. Their sources and licences are at:
  Graphviz (Eclipse Public License)  https://www.graphviz.org
  Expat (MIT)                        https://libexpat.github.io
`;

rmSync("dist", { recursive: true, force: true });
const bundles = await Promise.all([
  build({
    ...shared,
    entryPoints: { teal: "src/cli/main.ts" },
    outdir: "dist",
    chunkNames: "chunks/[name]-[hash]",
    platform: "node",
    plugins: [standIns],
    // Bundled CommonJS packages expect these.
    banner: {
      js: `import { createRequire as _createRequire } from "node:module";
const require = _createRequire(import.meta.url), __filename = import.meta.url;`,
    },
  }),
  build({ ...shared, entryPoints: ["src/index.ts"], outdir: "dist/library", platform: "browser" }),
]);
const [types] = generateDtsBundle([
  { filePath: "src/index.ts", output: { noBanner: true, exportReferencedTypes: false } },
]);
writeFileSync("dist/library/index.d.ts", types);
chmodSync("dist/teal.js", 0o755);
writeFileSync("dist/THIRD-PARTY-LICENSES.txt", `${INSIDE_VIZ}\n${licencesOf(bundles)}`);

function licencesOf(results) {
  const inputs = results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  const folders = inputs.flatMap(
    (file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? [],
  );
  return [...new Set(folders)]
    .sort()
    .map((folder) => {
      const { name, version, license } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
      const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
      const text = file ? readFileSync(`${folder}/${file}`, "utf8") : "";
      return `${name} ${version} (${license})\n\n${text.trim()}\n`;
    })
    .join(`\n${"-".repeat(80)}\n\n`);
}
