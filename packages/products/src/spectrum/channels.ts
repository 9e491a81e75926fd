// The channels of a spectrum, and the cards that describe them.

import { coordinateColumn } from "@funtools-ts/analysis/internal";
import {
  type Card,
  FunError,
  type Handle,
  type Header,
  indexOfColumn,
  isIntegerValued,
  makeCard,
} from "@funtools-ts/core";
import type { Axis } from "@funtools-ts/core/internal";

export interface ChannelOptions {
  /** By default PI, or else PHA. */
  readonly column?: string | undefined;
  /** By default the column's TLMIN to TLMAX. The first channel has the number `low / width`. */
  readonly channels?: { readonly low: number; readonly high: number; readonly width?: number | undefined } | undefined;
}

export interface Channels {
  readonly axis: Axis;
  readonly column: string;
  readonly first: number;
  readonly cards: readonly Card[];
}

const MOST_CHANNELS = 2 ** 22;

export function isXmm(header: Header): boolean {
  return /^XMM/i.test(header.string("TELESCOP", ""));
}

/** The channels of the responses of XMM-Newton's EPIC cameras. */
function epicChannels(header: Header): ChannelOptions["channels"] {
  const instrument = isXmm(header) ? header.string("INSTRUME", "") : "";
  return /^E?(MOS|PN)/i.test(instrument)
    ? { low: 0, high: /MOS/i.test(instrument) ? 11999 : 20479, width: 5 }
    : undefined;
}

/** `mission` has the observation's cards. */
export function channelsOf(events: Handle, mission: Header, options: ChannelOptions): Channels {
  const file = events.spec.file;
  const name = options.column ?? ["PI", "PHA"].find((usual) => indexOfColumn(events.columns, usual) >= 0);
  if (name === undefined) {
    const names = events.columns.map((column) => column.name).join(", ");
    throw new FunError(
      "NO_COLUMN",
      `there is no column PI or PHA: name the one that holds the channels, among ${names}`,
      { file },
    );
  }
  const of = { column: coordinateColumn(events, name).index };
  const column = events.columns[of.column];
  const epic = /^PI$/i.test(name) ? epicChannels(mission) : undefined;
  const { low, high, width = 1 } = options.channels ?? epic ?? { low: column.min, high: column.max };
  if (low === undefined || high === undefined) {
    throw new FunError("BAD_ARGUMENT", `column ${column.name} has no TLMIN and TLMAX: give the channels, as LO:HI`, {
      file,
    });
  }
  // Whole limits name the first and the last value. Others are edges.
  const isWhole = isIntegerValued(column) || [low, high, width].every(Number.isInteger);
  const below = isWhole ? Math.floor(high) + 1 : high;
  const count = Math.ceil((below - low) / width - 1e-9);
  if (!(width > 0 && high >= low && count >= 1 && count < Infinity)) {
    throw new FunError(
      "BAD_ARGUMENT",
      `${low}:${high}:${width} gives no channels: it is LO:HI:WIDTH, with a width above 0`,
    );
  }
  if (count > MOST_CHANNELS)
    throw new FunError("LIMIT", `a spectrum has at most ${MOST_CHANNELS} channels, not ${count}`);
  const first = isWhole || options.channels ? Math.floor(low / width + 1e-9) : Math.ceil(low);
  const cards = [
    makeCard("CHANTYPE", /PHA/i.test(name) ? "PHA" : "PI", `from the column ${column.name}`),
    makeCard("DETCHANS", count, "channels"),
  ];
  if (epic) {
    // SAS makes a response for these.
    cards.push(makeCard("SPECDELT", width, "width of a channel"), makeCard("SPECPIX", first, "first channel"));
    cards.push(makeCard("SPECVAL", low + (width - 1) / 2, "PI at its centre", { real: true }));
  }
  return {
    axis: { of, min: low, below, divisor: width, factor: 1, start: 0, end: count, block: 1 },
    column: name,
    first,
    cards,
  };
}
