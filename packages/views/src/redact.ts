import { type Card, type Column, descriptiveCards, type Header, makeCard } from "@funtools-ts/core";

/** Chandra's data subspace and column pairs: cards with one number speak of the same columns. */
const GROUPED_KEY = /^\d*(DS|M)(?:TYPE?|VAL|FORM?|UNIT?|REF)(\d+)$/;
/** Sums over the hidden bytes, and column cards of conventions that the core does not know. */
const STALE_KEY = /^(CHECKSUM|DATASUM|T[A-Z_]+\d+)$/;

/** The descriptive cards of a table, less those that name a hidden column or belong with one that does. */
export function redactedCards(header: Header, hidden: readonly Column[]): Card[] {
  const names = hidden.map(({ name }) => name.replace(/[^\w]/g, (sign) => `\\u${hexOf(sign)}`));
  const pattern = new RegExp(`(?<![A-Za-z0-9])(${names.join("|")})(?![A-Za-z0-9])`, "i");
  const mentions = (text: string | undefined): boolean => hidden.length > 0 && pattern.test(text ?? "");
  const tells = (card: Card): boolean =>
    card.type === "commentary"
      ? hidden.length > 0
      : card.key !== "EXTNAME" && (mentions(card.key) || (typeof card.value === "string" && mentions(card.value)));
  const groupOf = (card: Card): string | undefined => GROUPED_KEY.exec(card.key)?.slice(1).join();

  const cards = descriptiveCards(header).cards.filter((card) => !STALE_KEY.test(card.key));
  const hiddenGroups = new Set(cards.filter(tells).flatMap((card) => groupOf(card) ?? []));
  return cards
    .filter((card) => !tells(card) && !hiddenGroups.has(groupOf(card) ?? ""))
    .map((card) => (mentions(card.comment) ? makeCard(card.key, card.value) : card));
}

function hexOf(character: string): string {
  return character.charCodeAt(0).toString(16).padStart(4, "0");
}

/** The column without the cards that relate it to a hidden one. */
export function redactedColumn(column: Column, hidden: readonly Column[]): Column {
  const keywords = column.keywords?.filter(({ partner }) => !hidden.some(({ name }) => name === partner));
  return { ...column, keywords };
}
