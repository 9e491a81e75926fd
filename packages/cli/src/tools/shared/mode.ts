import { typeOfBitpix } from "@funtools-ts/core";
import { type NumericType } from "funtools-ts";
import { usageError } from "../../framework/arguments.js";

export interface Mode {
  type?: NumericType;
  mask?: boolean;
  transparent?: boolean;
  scale?: boolean;
}

const KNOWN = { table: "mask=transparent", image: "bitpix=n, mask=all or transparent, and bscale=true or false" };

/** Reads `bitpix=n,mask=all,bscale=false`, for an image that is made or shown, or for rows. Any other is refused. */
export function parseMode(words: readonly string[], result: "table" | "image"): Mode {
  const mode: Mode = {};
  const text = words.join(",").replace(/\s*=\s*/g, "=");
  for (const setting of text.match(/[^\s,]+/g) ?? []) {
    const [key, value = ""] = setting.toLowerCase().split(/=(.*)/);
    if (key === "mask" && value === "transparent") {
      mode.transparent = true;
    } else if (result === "image" && key === "mask" && value === "all") {
      mode.mask = true;
    } else if (result === "image" && key === "bitpix") {
      mode.type = typeOfBitpix(Number(value));
      if (!mode.type) throw usageError(`${setting} is no pixel type: bitpix is 8, 16, -16, 32, 64, -32 or -64`);
    } else if (result === "image" && key === "bscale") {
      if (!/^(t(rue)?|y(es)?|on|1|f(alse)?|no?|off|0)$/.test(value))
        throw usageError(`${setting}: bscale is true or false`);
      mode.scale = /^(t|y|on|1)/.test(value);
    } else {
      throw usageError(`${setting} is no setting here: you can set ${KNOWN[result]}`);
    }
  }
  return mode;
}
