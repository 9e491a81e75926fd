import { type NumericType, sizeOf } from "@funtools-ts/core";
import { bitpixOf, INFO_KEYS } from "@funtools-ts/core/internal";
import { inputFor, inputKey, key, settableKey } from "./info.js";
import { type Input, inputOf } from "./input.js";
import type { State } from "./state.js";
import { columnInfos } from "./tables.js";
import { Target, targetOf } from "./target.js";
import type { Bitpix, ColumnInfo, Fun, InfoKey, SettableKey, WorldCoor } from "./types.js";
import { worldOf } from "./world.js";

export const FUN_UNKNOWN = 0;
export const FUN_IMAGE = 1;
export const FUN_TABLE = 2;
export const FUN_ARRAY = 3;
export const FUN_EVENTS = 4;

function bitpix(type: NumericType): Bitpix {
  return (bitpixOf(type) ?? 8 * sizeOf(type)) as Bitpix;
}

function referenceKey(sameExtension: boolean): SettableKey<Fun | null> {
  return settableKey(
    (state) => (state instanceof Target ? (state.reference?.fun ?? null) : null),
    (state, fun) => targetOf(state.fun).setReference(fun ? inputOf(fun) : undefined, sameExtension),
  );
}

function flagKey(flag: "primary" | "rawParameters"): SettableKey<boolean> {
  return settableKey(
    (state) => state[flag],
    (state, value) => (state[flag] = Boolean(value)),
  );
}

function isUnderWay(state: State): boolean {
  return state instanceof Target ? state.output.writing : (state as Input).used;
}

export const FUN_TYPE: InfoKey<0 | 1 | 2 | 3 | 4> = inputKey(INFO_KEYS.FUN_TYPE);
/** The name with its brackets. */
export const FUN_FNAME: InfoKey<string> = key(({ name }) => name);
export const FUN_FILTER: InfoKey<string | null> = inputKey(INFO_KEYS.FUN_FILTER);
export const FUN_BINCOLS: InfoKey<string | null> = inputKey(INFO_KEYS.FUN_BINCOLS);

// The whole image, as it is stored or binned

export const FUN_BITPIX: InfoKey<Bitpix> = inputKey(INFO_KEYS.FUN_BITPIX) as InfoKey<Bitpix>;
/** The bitpix over 8, with its sign. */
export const FUN_DTYPE: InfoKey<number> = inputKey(INFO_KEYS.FUN_DTYPE);
export const FUN_MIN1: InfoKey<number> = inputKey(INFO_KEYS.FUN_MIN1);
export const FUN_MAX1: InfoKey<number> = inputKey(INFO_KEYS.FUN_MAX1);
export const FUN_MIN2: InfoKey<number> = inputKey(INFO_KEYS.FUN_MIN2);
export const FUN_MAX2: InfoKey<number> = inputKey(INFO_KEYS.FUN_MAX2);
export const FUN_DIM1: InfoKey<number> = inputKey(INFO_KEYS.FUN_DIM1);
export const FUN_DIM2: InfoKey<number> = inputKey(INFO_KEYS.FUN_DIM2);
/** 1 if the high byte comes first. */
export const FUN_ENDIAN: InfoKey<0 | 1> = inputKey(INFO_KEYS.FUN_ENDIAN);
/** The bytes before the data of a raw file. */
export const FUN_SKIP: InfoKey<number> = inputKey(INFO_KEYS.FUN_SKIP);
export const FUN_DLEN: InfoKey<number> = inputKey(INFO_KEYS.FUN_DLEN);
export const FUN_DPAD: InfoKey<number> = inputKey(INFO_KEYS.FUN_DPAD);
export const FUN_DOBLANK: InfoKey<boolean> = inputKey(INFO_KEYS.FUN_DOBLANK);
export const FUN_BLANK: InfoKey<number> = inputKey(INFO_KEYS.FUN_BLANK);
export const FUN_SCALED: InfoKey<boolean> = inputKey(INFO_KEYS.FUN_SCALED);
export const FUN_BSCALE: InfoKey<number> = inputKey(INFO_KEYS.FUN_BSCALE);
export const FUN_BZERO: InfoKey<number> = inputKey(INFO_KEYS.FUN_BZERO);

// The section

export const FUN_SECT_X0: InfoKey<number> = inputKey(INFO_KEYS.FUN_SECT_X0);
export const FUN_SECT_X1: InfoKey<number> = inputKey(INFO_KEYS.FUN_SECT_X1);
export const FUN_SECT_Y0: InfoKey<number> = inputKey(INFO_KEYS.FUN_SECT_Y0);
export const FUN_SECT_Y1: InfoKey<number> = inputKey(INFO_KEYS.FUN_SECT_Y1);
export const FUN_SECT_BLOCK: InfoKey<number> = inputKey(INFO_KEYS.FUN_SECT_BLOCK);
export const FUN_SECT_DIM1: InfoKey<number> = inputKey(INFO_KEYS.FUN_SECT_DIM1);
export const FUN_SECT_DIM2: InfoKey<number> = inputKey(INFO_KEYS.FUN_SECT_DIM2);
/** Whether a block is summed or averaged. */
export const FUN_SECT_BTYPE: InfoKey<"s" | "a"> = inputKey(INFO_KEYS.FUN_SECT_BTYPE);
/** It follows the last `bitpix=` of a read. */
export const FUN_SECT_BITPIX: InfoKey<Bitpix> = inputKey(({ pixelType }) => bitpix(pixelType));
export const FUN_SECT_DTYPE: InfoKey<number> = inputKey(({ pixelType }) => bitpix(pixelType) / 8);
export const FUN_OVERFLOW: InfoKey<boolean> = inputKey(({ overflow }) => overflow);

// Tables

/** The rows before the filter, or -1 if the file does not state them. For an output, those that were put. */
export const FUN_NROWS: InfoKey<number> = key((state) =>
  state instanceof Target ? state.rowCount : INFO_KEYS.FUN_NROWS(state as Input),
);
export const FUN_NCOL: InfoKey<number> = key((state) => columnInfos(state).length);
export const FUN_COLS: InfoKey<ColumnInfo[]> = key(columnInfos);
export const FUN_RAWSIZE: InfoKey<number> = inputKey(INFO_KEYS.FUN_RAWSIZE);
/** The stored records of the rows that were read last, from which a merge takes the other columns. */
export const FUN_RAWBUF: SettableKey<Uint8Array | null> = settableKey(
  (state) => inputFor(state).cursor.rawBuffer,
  (state, records) => (inputFor(state).cursor.rawBuffer = records),
);

// The state of a handle

/** An output's reference. Setting it starts a new extension. */
export const FUN_IFUN: SettableKey<Fun | null> = referenceKey(false);
/** The same, but setting it stays within the extension. */
export const FUN_IFUN0: SettableKey<Fun | null> = referenceKey(true);
/** Not 0 while an extension is being read or written. Setting it to 0 lets an output start another. */
export const FUN_OPS: SettableKey<number> = settableKey(
  (state) => Number(isUnderWay(state)),
  (state, ops) => {
    if (!ops && state instanceof Target) state.restart();
  },
);
export const FUN_PRIMARYHEADER: SettableKey<boolean> = flagKey("primary");
export const FUN_RAWPARAM: SettableKey<boolean> = flagKey("rawParameters");

/** For pixels of the whole image; null if the header has none. */
export const FUN_WCS: InfoKey<WorldCoor | null> = inputKey((input) => worldOf(input, false));
/** For the values of a table's position columns. */
export const FUN_WCS0: InfoKey<WorldCoor | null> = inputKey((input) => worldOf(input, true));
