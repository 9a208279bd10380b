const PLACEHOLDER = /\{\{|\}\}|\{0(?:,(-?\d{1,3}))?(?::([^{}]*))?\}/g;
const STANDARD = /^([dfnpx])(\d?\d)?$/i;
const CUSTOM = /^([#,0]{1,20})(?:\.(0{0,10})(#{0,10}))?(%?)$/;

/** .NET's `String.Format` with one argument: `{0}`, `{0,5}`, `{0:F2}`, `{0:#,##0.0}` and their like. */
export function formatValue(pattern: string, value: string | number, language: string): string {
  return pattern.replace(PLACEHOLDER, (whole, width: string | undefined, style?: string) => {
    if (whole.length === 2) return whole.charAt(0);
    const text =
      typeof value === "number" && style ? styled(value, style, language) : String(value);
    const padding = Number(width ?? 0);
    return padding < 0 ? text.padEnd(-padding) : text.padStart(padding);
  });
}

function styled(number: number, style: string, language: string): string {
  const [, letter, digits] = STANDARD.exec(style) ?? [];
  const places = Math.min(Number(digits ?? 2), 20);
  const fixed = { minimumFractionDigits: places, maximumFractionDigits: places };
  switch (letter?.toLowerCase()) {
    case "f":
      return number.toLocaleString(language, { ...fixed, useGrouping: false });
    case "n":
      return number.toLocaleString(language, fixed);
    case "p":
      return number.toLocaleString(language, { ...fixed, style: "percent" });
    case "d":
      return custom(number, "0".repeat(Math.max(1, digits ? places : 1)), language);
    case "x": {
      const hex = (number >>> 0).toString(16).padStart(Number(digits ?? 0), "0");
      return letter === "X" ? hex.toUpperCase() : hex;
    }
    default:
      return custom(number, style, language);
  }
}

function custom(number: number, style: string, language: string): string {
  const [, whole, needed = "", optional = "", percent] = CUSTOM.exec(style) ?? [];
  if (whole === undefined) return String(number);
  return number.toLocaleString(language, {
    style: percent ? "percent" : "decimal",
    useGrouping: whole.includes(","),
    minimumIntegerDigits: Math.max(1, whole.replace(/[#,]/g, "").length),
    minimumFractionDigits: needed.length,
    maximumFractionDigits: needed.length + optional.length,
  });
}
