import type { Handle } from "../handle-types.js";
import { makeCard } from "../header/make-card.js";
import { Header } from "../header/header.js";
import { descriptiveCards, NAME_KEY } from "../header/structure.js";
import type { Grid } from "../image/geometry.js";
import { isCoordinateKey } from "../image/position-keywords.js";

const PIXEL_KEY = /^(BUNIT|DATAMIN|DATAMAX|DATASEC|BLOCKED)$/;

/** The cards that a table inherits. From an image it takes all that does not describe pixels. */
export function cardsForTable(reference: Handle | undefined): Header {
  const all = reference ? descriptiveCards(reference.header) : new Header();
  const cards =
    reference?.kind === "table"
      ? all
      : all.filter(({ key }) => !NAME_KEY.test(key) && !PIXEL_KEY.test(key) && !isCoordinateKey(key));
  const names = [
    makeCard("EXTNAME", "EVENTS", "name of the extension"),
    makeCard("EXTVER", 1, "version of the extension"),
  ];
  return new Header([...cards.cards, ...names.filter(({ key }) => !cards.has(key))]);
}

/** The cards that an image inherits: those of the grid that it lies on, if there is one. */
export function cardsForImage(reference: Handle | undefined, grid: Grid | undefined): Header {
  if (grid) return grid.header;
  return reference ? descriptiveCards(reference.header).filter(({ key }) => !NAME_KEY.test(key)) : new Header();
}
