import { FunError } from "../errors.js";
import { type Card, type CardOptions, type CardValue, makeCard, parseCards, parseNumber } from "./card.js";

/** Ordered cards with typed access. Keys match in any case, and the first card of a key counts. */
export class Header {
  private list: Card[];
  private positions: Map<string, number> | undefined;
  private fixedSize = false;

  constructor(cards: Iterable<Card> = []) {
    this.list = [...cards];
  }

  /** From 80-character cards end to end, without END. */
  static parse(text: string): Header {
    return new Header(parseCards(text));
  }

  /** From keys and values: `Header.from({ OBJECT: "M13", EXPOSURE: 300 })`. */
  static from(values: Readonly<Record<string, CardValue>>): Header {
    return new Header(Object.entries(values).map(([key, value]) => makeCard(key, value)));
  }

  get cards(): readonly Card[] {
    return this.list;
  }

  card(key: string): Card | undefined {
    const position = this.positionOf(key);
    return position === undefined ? undefined : this.list[position];
  }

  has(key: string): boolean {
    return this.positionOf(key) !== undefined;
  }

  get(key: string): CardValue {
    return this.card(key)?.value;
  }

  /** A numeric value, also one in quotes. */
  number(key: string): number | undefined;
  number(key: string, fallback: number): number;
  number(key: string, fallback?: number): number | undefined {
    const value = this.get(key);
    if (typeof value === "number" || typeof value === "bigint") return Number(value);
    return (typeof value === "string" ? parseNumber(value) : undefined) ?? fallback;
  }

  /** A string, or the text of any other value. */
  string(key: string): string | undefined;
  string(key: string, fallback: string): string;
  string(key: string, fallback?: string): string | undefined {
    const card = this.card(key);
    return card?.value === undefined ? fallback : card.literal;
  }

  boolean(key: string): boolean | undefined;
  boolean(key: string, fallback: boolean): boolean;
  boolean(key: string, fallback?: boolean): boolean | undefined {
    const value = this.get(key);
    return typeof value === "boolean" ? value : fallback;
  }

  /** Changes a card in place, or adds it at the end. Its comment stays unless one is given. */
  set(key: string, value: CardValue, comment?: string, options?: CardOptions): void {
    this.put(makeCard(key, value, comment ?? this.card(key)?.comment, options));
  }

  /** Takes the place of the card with the same key, or goes at the end. Commentary always goes at the end. */
  put(card: Card): void {
    const old = card.type === "commentary" ? undefined : (this.card(card.key) ?? this.reservedFor(card.key));
    if (old) this.replace(old, card);
    else this.add(card);
  }

  /** Adds a blank card that names `key`. A card of that key that is set after the data takes its place. */
  reserve(key: string): void {
    this.add(makeCard("", key));
  }

  add(card: Card): void {
    this.checkGrowth(card, 0);
    this.list.push(card);
    if (this.positions) remember(this.positions, card, this.list.length - 1);
  }

  replace(old: Card, card: Card): void {
    const first = this.positionOf(old.key);
    const position = first !== undefined && this.list[first] === old ? first : this.list.indexOf(old);
    if (position < 0) throw new FunError("BAD_ARGUMENT", `the card ${old.key} is not in this header`);
    this.checkGrowth(card, old.text.length);
    this.list[position] = card;
    if (card.key !== old.key) this.positions = undefined;
  }

  /** Removes every card of the key, and says whether there was one. */
  delete(key: string): boolean {
    if (!this.has(key)) return false;
    const upper = key.toUpperCase();
    this.list = this.list.filter((card) => card.key.toUpperCase() !== upper);
    this.positions = undefined;
    return true;
  }

  /** A new header with the cards that pass. */
  filter(keep: (card: Card) => boolean): Header {
    return new Header(this.list.filter(keep));
  }

  clone(): Header {
    return new Header(this.list);
  }

  /** Puts the cards of another header before these. One whose key is here already gives its place to this header's. */
  inherit(other: Header): void {
    const own = (card: Card): Card | undefined => {
      const found = card.type === "commentary" ? undefined : this.card(card.key);
      return found?.key === card.key ? found : undefined;
    };
    const moved = new Set(other.cards.flatMap((card) => own(card) ?? []));
    const waiting = new Set(moved);
    const inherited = other.cards.flatMap((card) => {
      const winner = own(card);
      return !winner ? card : waiting.delete(winner) ? winner : [];
    });
    this.list = [...inherited, ...this.list.filter((card) => !moved.has(card))];
    this.positions = undefined;
  }

  /** From now on cards may change but not grow, as data stand behind the header. */
  fixSize(): void {
    this.fixedSize = true;
  }

  /** The cards end to end, without END. */
  toString(): string {
    return this.list.map((card) => card.text).join("");
  }

  private reservedFor(key: string): Card | undefined {
    if (!this.fixedSize) return undefined;
    return this.list.find((card) => card.key === "" && card.literal.trim().toUpperCase() === key.toUpperCase());
  }

  private checkGrowth(card: Card, room: number): void {
    if (!this.fixedSize || card.text.length <= room) return;
    throw new FunError("BAD_STATE", `no room for ${card.key || "a blank card"}: set it before the data are written`);
  }

  private positionOf(key: string): number | undefined {
    if (!this.positions) {
      const positions = new Map<string, number>();
      this.list.forEach((card, position) => remember(positions, card, position));
      this.positions = positions;
    }
    return this.positions.get(`=${key}`) ?? this.positions.get(key.toUpperCase());
  }
}

// "=Key" finds the exact spelling, which wins over another case of the same key.
function remember(positions: Map<string, number>, { key }: Card, position: number): void {
  if (!positions.has(`=${key}`)) positions.set(`=${key}`, position);
  if (!positions.has(key.toUpperCase())) positions.set(key.toUpperCase(), position);
}
