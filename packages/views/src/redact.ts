// What an enforced view keeps from a stranger: its file, and the columns that it hides.

import {
  type Card,
  type Column,
  descriptiveCards,
  type ErrorCode,
  FunError,
  type Header,
  isFunError,
  makeCard,
  type Spec,
} from "@funtools-ts/core";

/** Chandra's data subspace and column pairs: cards with one number speak of the same columns. */
const GROUPED_KEY = /^\d*(DS|M)(?:TYPE?|VAL|FORM?|UNIT?|REF)(\d+)$/;
/** Sums over the hidden bytes, and column cards of conventions that the core does not know. */
const STALE_KEY = /^(CHECKSUM|DATASUM|T[A-Z_]+\d+)$/;

/** The descriptive cards of a table, less those that name a hidden column or belong with one that does. */
export function redactedCards(header: Header, hidden: readonly Column[]): Card[] {
  const pattern = anyName(hidden, "i");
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

function anyName(columns: readonly Column[], flags: string): RegExp {
  const names = columns.map(({ name }) => name.replace(/[^\w]/g, (sign) => `\\u${hexOf(sign)}`));
  return new RegExp(`(?<![A-Za-z0-9])(${names.join("|")})(?![A-Za-z0-9])`, flags);
}

function hexOf(character: string): string {
  return character.charCodeAt(0).toString(16).padStart(4, "0");
}

/** The column without the cards that relate it to a hidden one. */
export function redactedColumn(column: Column, hidden: readonly Column[]): Column {
  const keywords = column.keywords?.filter(({ partner }) => !hidden.some(({ name }) => name === partner));
  return { ...column, keywords };
}

/** The view's defaults, in which a hidden column goes by a name that finds none. */
export function redactedSpec(spec: Spec, hidden: readonly Column[]): Spec {
  if (hidden.length === 0) return spec;
  const redact = (text: string | undefined): string | undefined => text?.replace(anyName(hidden, "gi"), "_withheld_");
  const settings = Object.fromEntries(Object.entries(spec.settings).map(([key, value]) => [key, redact(value)]));
  return { ...spec, settings, displayFormat: redact(spec.displayFormat) };
}

const REASONS: Partial<Record<ErrorCode, string>> = {
  ABORTED: "the operation was cancelled",
  NOT_FOUND: "the view's data are missing",
  IO: "the view's data cannot be read",
  TRUNCATED: "the view's data are cut short",
  BAD_DATA: "the view's data are damaged",
  LIMIT: "the view's data are past a limit",
};

/** An error of the same code that names only the view. Opened without `enforce`, the view gives the whole message. */
function discreetError(error: unknown, view: string): FunError {
  if (isFunError(error, "UNSUPPORTED") && error.file === view) return error;
  const code = isFunError(error) ? error.code : "IO";
  return new FunError(code, REASONS[code] ?? "the view is not defined rightly for its data", { file: view });
}

export async function discreetly<T>(view: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw discreetError(error, view);
  }
}

export async function* discreetScan<T>(view: string, items: AsyncIterable<T>): AsyncGenerator<T> {
  try {
    yield* items;
  } catch (error) {
    throw discreetError(error, view);
  }
}
