// The cards that every product has.

import { type Card, descriptiveCards, Header, makeCard } from "@funtools-ts/core";
import { exposureCards, type LiveTimes } from "@funtools-ts/core/internal";
import type { Extract } from "./pass.js";
import type { Product } from "./types.js";

/** Cards that describe the events' table, its pixels or its making, and that would be false of a product. */
const NOT_INHERITED = new RegExp(
  "^(EXT(NAME|VER|LEVEL)|HDU.*|CONTENT|CHECKSUM|DATASUM|DATE|CREATOR|HISTNUM|LONGSTRN|BLOCKED|INHERIT|\\d*DS[A-Z]*\\d+" +
    "|M(TYPE|FORM)\\d+|(LONP|LATP)\\d+[A-Z]?|T[A-Z]+\\d+[A-Z]?|(\\d?C(TYPE?|RVA?L|RPI?X|DE?LT|UNIT?|ROTA?)|NAXLEN|AXLEN)\\d+[A-Z]?|(CD|PC|LTM)\\d_\\d|LTV\\d" +
    "|BSCALE|BZERO|BUNIT|BLANK|DATAM(IN|AX)|(BACK|AREA|CORR)SCAL|(BACK|RESP|ANCR|CORR)FILE|POISSERR|TOTCTS|DETCHANS|CHANTYPE|BKGSCAL\\w*|DTCOR|DEADC|DEADAPP)$",
);

export function real(key: string, value: number, comment: string): Card {
  return makeCard(key, value, comment, { real: true });
}

/** The observation's cards, from the table and then from the primary header. */
export function missionCards({ header, primaryHeader }: Pick<LiveTimes, "header" | "primaryHeader">): Card[] {
  const cards = new Map<string, Card>();
  for (const holder of [header, primaryHeader ?? new Header()]) {
    const exposures = new Set(exposureCards(holder).map(({ key }) => key));
    for (const card of descriptiveCards(holder).cards) {
      const key = card.key === "EPOCH" ? "EQUINOX" : card.key;
      if (card.value === undefined || card.type === "commentary" || cards.has(key)) continue;
      if (!exposures.has(key) && !NOT_INHERITED.test(key))
        cards.set(key, key === card.key ? card : makeCard(key, card.value));
    }
  }
  const date = cards.has("MJDREFI") ? undefined : cards.get("MJDREF")?.value;
  if (typeof date === "number") {
    // Some programs read only this form.
    cards.set("MJDREFI", makeCard("MJDREFI", Math.floor(date), "[d] whole part of MJDREF"));
    cards.set("MJDREFF", real("MJDREFF", date - Math.floor(date), "[d] its fraction"));
  }
  for (const key of ["TELESCOP", "INSTRUME", "OBS_ID"]) if (!cards.has(key)) cards.set(key, makeCard(key, "UNKNOWN"));
  return [...cards.values(), makeCard("LONGSTRN", "OGIP 1.0", "long strings go on in CONTINUE cards")];
}

/** `first` leads the header, and wins over the mission's cards. */
export function joinCards(first: readonly Card[], mission: readonly Card[]): Card[] {
  const own = new Set(first.map(({ key }) => key));
  return [...first, ...mission.filter(({ key }) => !own.has(key))];
}

/** `shared` are the cards that all regions have in common, and `own` this one's. */
export function productOf(extract: Extract, shared: readonly Card[], own: readonly Card[], exposure?: number): Product {
  const { number, region, area, chip, time } = extract;
  const live = exposure ?? time.onTime * time.fraction;
  const header = new Header([
    ...shared,
    real("ONTIME", live / time.fraction, "[s] good time"),
    real("LIVETIME", live, "[s] good time less dead time"),
    real("EXPOSURE", live, "[s] the same"),
    real("DEADC", time.fraction, "live part of the good time"),
    ...own,
    makeCard("REGION", region),
  ]);
  return { number, region, area, chip, exposure: live, goodTimes: time.intervals, header };
}
