import { createHash } from "node:crypto";

/** 96 bits, as hexadecimal digits. */
export function keyOf(value: unknown): string {
  return createHash("sha256").update(JSON.stringify(value)).digest("hex").slice(0, 24);
}

const WIDTH = 3;

/** A number for each key, in 24 bytes a slot: a Map of strings would take several times that. */
export class KeyTable {
  private slots = new Float64Array(WIDTH * 1024);
  private size = 0;

  get(key: string): number | undefined {
    const at = this.find(...halves(key));
    return this.slots[at] === 0 ? undefined : this.slots[at + 2];
  }

  set(key: string, value: number): void {
    this.put(...halves(key), value);
    if (this.size * WIDTH < 0.8 * this.slots.length) return;
    const old = this.slots;
    [this.slots, this.size] = [new Float64Array(2 * old.length), 0];
    for (let at = 0; at < old.length; at += WIDTH) if (old[at] !== 0) this.put(old[at], old[at + 1], old[at + 2]);
  }

  private put(high: number, low: number, value: number): void {
    const at = this.find(high, low);
    if (this.slots[at] === 0) this.size++;
    this.slots.set([high, low, value], at);
  }

  private find(high: number, low: number): number {
    const { slots } = this;
    let at = WIDTH * (low % (slots.length / WIDTH));
    while (slots[at] !== 0 && (slots[at] !== high || slots[at + 1] !== low)) at = (at + WIDTH) % slots.length;
    return at;
  }
}

/** The first is never 0, which marks a free slot. */
function halves(key: string): [number, number] {
  return [1 + Number.parseInt(key.slice(0, 12), 16), Number.parseInt(key.slice(12), 16)];
}
