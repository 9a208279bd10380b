/** A list that was built by `push` keeps room for 16 more, which in a large story is most of its memory. */
export function fitted<T>(list: readonly T[]): T[] {
  return list.slice();
}
