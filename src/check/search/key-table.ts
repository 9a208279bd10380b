const EMPTY = -1;

/**
 * Numbers lists of whole numbers in the order that they are first seen. They lie end to end in one
 * typed array, as millions of strings in a `Map` take several times the memory and the time.
 */
export class KeyTable {
  private numbers = new Int32Array(1024);
  /** Where each key begins, and then where the next will. */
  private readonly starts = [0];
  /** Pairs of a hash and an id, at the hash's own place or the first free one after it. */
  private slots = new Int32Array(1024).fill(EMPTY);

  get bytes(): number {
    return this.numbers.byteLength + this.slots.byteLength + 8 * this.starts.length;
  }

  keyOf(id: number): number[] {
    const key: number[] = [];
    for (let at = this.starts[id] ?? 0, end = this.starts[id + 1] ?? 0; at < end; at++)
      key.push(this.numbers[at] ?? 0);
    return key;
  }

  idOf(key: readonly number[]): number {
    const { slots } = this;
    const hash = hashOf(key);
    let slot = (hash << 1) & (slots.length - 1);
    for (; slots[slot + 1] !== EMPTY; slot = (slot + 2) & (slots.length - 1)) {
      const id = slots[slot + 1] ?? 0;
      if (slots[slot] === hash && this.holds(id, key)) return id;
    }
    const id = this.append(key);
    slots[slot] = hash;
    slots[slot + 1] = id;
    if (4 * id > slots.length) this.growSlots();
    return id;
  }

  private holds(id: number, key: readonly number[]): boolean {
    const start = this.starts[id] ?? 0;
    if (this.starts[id + 1] !== start + key.length) return false;
    return key.every((number, index) => this.numbers[start + index] === number);
  }

  private append(key: readonly number[]): number {
    const start = this.starts[this.starts.length - 1] ?? 0;
    const end = start + key.length;
    if (end > this.numbers.length) {
      const larger = new Int32Array(Math.ceil(1.5 * end));
      larger.set(this.numbers);
      this.numbers = larger;
    }
    for (let at = start; at < end; at++) this.numbers[at] = key[at - start] ?? 0;
    return this.starts.push(end) - 2;
  }

  private growSlots(): void {
    const old = this.slots;
    const slots = (this.slots = new Int32Array(2 * old.length).fill(EMPTY));
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === EMPTY) continue;
      const hash = old[from] ?? 0;
      let slot = (hash << 1) & (slots.length - 1);
      while (slots[slot + 1] !== EMPTY) slot = (slot + 2) & (slots.length - 1);
      slots[slot] = hash;
      slots[slot + 1] = old[from + 1] ?? 0;
    }
  }
}

function hashOf(key: readonly number[]): number {
  let hash = 0;
  for (const number of key) {
    hash = Math.imul(hash ^ number, 0x9e3779b1) + 1;
    hash ^= hash >>> 15;
  }
  return hash;
}
