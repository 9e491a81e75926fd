import type { ListAxis } from "@funtools-ts/analysis";
import { type NumericType, parseRange, typeOfBitpix } from "@funtools-ts/core";
import { usageError } from "../../framework/arguments.js";

export interface Mode {
  type?: NumericType;
  mask?: boolean;
  scale?: boolean;
}

/** Reads `bitpix=n,mask=all,bscale=false`. */
export function parseMode(words: readonly string[], warn: (message: string) => void): Mode {
  const mode: Mode = {};
  for (const setting of words
    .join(",")
    .replace(/\s*=\s*/g, "=")
    .split(/[\s,]+/)
    .filter(Boolean)) {
    const [key, value = ""] = setting.toLowerCase().split("=");
    if (key === "bitpix") {
      mode.type = typeOfBitpix(Number(value));
      if (!mode.type) throw usageError(`${setting} is no pixel type: bitpix is 8, 16, -16, 32, 64, -32 or -64`);
    } else if (key === "bscale") {
      if (!/^(t(rue)?|y(es)?|on|1|f(alse)?|no?|off|0)$/.test(value))
        throw usageError(`${setting}: bscale is true or false`);
      mode.scale = /^(t|y|on|1)/.test(value);
    } else if (key === "mask" && value === "all") {
      mode.mask = true;
    } else {
      warn(`${setting} is ignored: the settings are bitpix=n, mask=all and bscale=true or false`);
    }
  }
  return mode;
}

/** Reads `name:dim`, `name:min:max` or `name:min:max:binsize`, where the name may be empty. */
export function parseAxis(text: string): ListAxis {
  const [column, ...limits] = text.split(":");
  return { column, ...parseRange(limits, text) };
}
