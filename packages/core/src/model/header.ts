import { FunError } from "../errors.js";
import { type Card, type CardOptions, type CardValue, makeCard, parseCards, parseNumber } from "./card.js";

/** Ordered cards with typed access. Keys match in any case, and the first card of a key counts. */
export class Header {
  private list: Card[];
  /** The cards of each upper-cased key, in order. It is built on first use. */
  private index: Map<string, Card[]> | undefined;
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
    const cards = this.cardsOf(key);
    // The exact spelling wins over another case of the same key.
    return cards.find((card) => card.key === key) ?? cards.at(0);
  }

  has(key: string): boolean {
    return this.cardsOf(key).length > 0;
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
    if (this.index) remember(this.index, card);
  }

  replace(old: Card, card: Card): void {
    const position = this.list.indexOf(old);
    if (position < 0) throw new FunError("BAD_ARGUMENT", `the card ${old.key} is not in this header`);
    this.checkGrowth(card, old.text.length);
    this.list[position] = card;
    const same = this.cardsOf(old.key);
    if (card.key === old.key && same.includes(old)) same[same.indexOf(old)] = card;
    else this.index = undefined;
  }

  /** Removes every card of the key, and says whether there was one. */
  delete(key: string): boolean {
    const gone = new Set(this.cardsOf(key));
    if (gone.size > 0) this.list = this.list.filter((card) => !gone.has(card));
    this.index?.delete(key.toUpperCase());
    return gone.size > 0;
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
    this.index = undefined;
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

  private cardsOf(key: string): Card[] {
    if (!this.index) {
      this.index = new Map();
      for (const card of this.list) remember(this.index, card);
    }
    return this.index.get(key.toUpperCase()) ?? [];
  }
}

function remember(index: Map<string, Card[]>, card: Card): void {
  const key = card.key.toUpperCase();
  const cards = index.get(key);
  if (cards) cards.push(card);
  else index.set(key, [card]);
}
