import type { LoadContext } from "../../format.js";
import type { Languages } from "../lower/texts.js";
import type { Project } from "./project.js";
import type { Translation } from "./translations.js";

/** The language to play in, and its translations. `file` is where to report a language that is wrong. */
export async function languagesOf(
  projects: readonly Project[],
  file: string,
  { lang, files, problems }: LoadContext,
): Promise<Languages> {
  const stated = projects.find(({ baseLanguage }) => baseLanguage)?.baseLanguage;
  const translations = new Map<string, Translation>();
  const wanted = canonical(lang ?? stated) ?? "en";
  const base = canonical(stated) ?? wanted;
  if (lang === undefined) return { base, wanted, translations };

  const all = projects.flatMap(({ tables }) => tables);
  const exact = all.filter(({ language }) => tidy(language) === tidy(lang));
  const related = all.filter(({ language }) => primary(language) === primary(lang));
  const isBase = primary(base) === primary(lang);
  const tables = exact.length > 0 || isBase ? exact : related.slice(0, 1);
  if (tables.length === 0 && !isBase) {
    const known = [...new Set([base, ...all.map(({ language }) => language)])].join(", ");
    const message = `This story has no translation into \`${lang}\`, so it is shown as written.`;
    problems.warn("name", file, message, `Its languages are: ${known}.`);
  }
  for (const { path, at } of tables) {
    const source = files.read(path);
    if (source) (await import("./translations.js")).readStringTable(source, translations, problems);
    else problems.error("file", at, `There is no file \`${path}\`.`);
  }
  return { base, wanted, translations };
}

function tidy(code: string): string {
  return code.replaceAll("_", "-").toLowerCase();
}

function primary(code: string): string | undefined {
  return tidy(code).split("-")[0];
}

/** Gives nothing for what is not a language code. */
function canonical(code: string | undefined): string | undefined {
  try {
    return code === undefined ? undefined : Intl.getCanonicalLocales(tidy(code))[0];
  } catch {
    return undefined;
  }
}
