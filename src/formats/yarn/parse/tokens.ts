import { Mistake } from "../../syntax/mistake.js";
import { TokenCursor, type Token } from "../../syntax/token-cursor.js";
import type { Reader } from "./reader.js";

export type YarnToken = Token<"number" | "string" | "variable" | "word" | "symbol">;
export type Tokens = TokenCursor<YarnToken>;

/** Of a name: letters of any script, and emoji, but no typographer's quotes or dashes. */
const LETTER = String.raw`\w\u00a8-\u1fff\u200b-\u200d\u2070-\u2fff\u3004-\ufffd`;

const VARIABLE = new RegExp(String.raw`\$[${LETTER}][${LETTER}.]*`, "y");
const WORD = new RegExp(`[${LETTER}]+`, "y");
const NUMBER = /\d+(?:\.\d*)?|\.\d+/y;
const STRING = /"[^"\\]*(?:\\.[^"\\]*)*"|'[^'\\]*(?:\\.[^'\\]*)*'/sy;
const SYMBOL = />>|[-+*/%<>=!]=|&&|\|\||./sy;

/** Each operator that has several spellings, by those that are not its usual one. */
const SYNONYMS = new Map(
  Object.entries({
    "==": "is eq",
    "!=": "neq ne",
    "<": "lt",
    "<=": "lte le",
    ">": "gt",
    ">=": "gte ge",
    and: "&&",
    or: "||",
    xor: "^",
    not: "!",
    "=": "to",
  }).flatMap(([usual, others]) => others.split(" ").map((other) => [other, usual])),
);

/**
 * The rest of the line as tokens, with each operator in its usual spelling. The reader stays just
 * past the token that comes next.
 */
export function tokensOf(reader: Reader): Tokens {
  return new TokenCursor(() => scan(reader));
}

function scan(reader: Reader): YarnToken {
  const hasMore = reader.hasMore();
  const { source, offset } = reader.locate();
  if (!hasMore) return { kind: "symbol", text: "", source, offset };
  const kind = kindOf(reader);
  const text = reader.take(PATTERNS[kind]);
  if (text !== undefined) return { kind, text: SYNONYMS.get(text) ?? text, source, offset };
  throw new Mistake({ source, offset }, "This text has no closing quote.");
}

const PATTERNS = { number: NUMBER, string: STRING, variable: VARIABLE, word: WORD, symbol: SYMBOL };

function kindOf(reader: Reader): YarnToken["kind"] {
  const first = reader.line.charAt(reader.column);
  if (first === "$") return reader.seesPattern(VARIABLE) ? "variable" : "symbol";
  if (reader.dialect.quotes.includes(first)) return "string";
  if (first <= "9") return reader.seesPattern(NUMBER) ? "number" : "symbol";
  return reader.seesPattern(WORD) ? "word" : "symbol";
}

/** What a string token stands for. */
export function unquote({ text }: YarnToken, escapes: string): string {
  return text.slice(1, -1).replace(/\\(.)/g, (whole, character: string) => {
    if (character === "n" && escapes.includes("n")) return "\n";
    return "\\\"'".includes(character) ? character : whole;
  });
}
