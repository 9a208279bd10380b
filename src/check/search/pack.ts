/** Each character carries seven bits, and an eighth that says whether more follow. */
const MORE = 128;
const MOST_ARGUMENTS = 8192;

/** Whole numbers from 0 up, as a string that takes about a byte for each. */
export function pack(numbers: readonly number[]): string {
  const codes: number[] = [];
  for (let number of numbers) {
    for (; number >= MORE; number >>>= 7) codes.push(MORE + (number % MORE));
    codes.push(number);
  }
  if (codes.length <= MOST_ARGUMENTS) return String.fromCharCode(...codes);
  return codes.map((code) => String.fromCharCode(code)).join("");
}

export function unpack(text: string): number[] {
  const numbers: number[] = [];
  for (let index = 0, number = 0, shift = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    number += (code % MORE) << shift;
    shift += 7;
    if (code >= MORE) continue;
    numbers.push(number);
    number = shift = 0;
  }
  return numbers;
}
