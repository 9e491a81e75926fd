import { type Format, FunError } from "@funtools-ts/core";
import { openArray, openEvents } from "./read.js";
import { rawWriter } from "./write.js";

export const rawFormat: Format = {
  async open(source, context) {
    const word = context.spec.format?.word;
    if (word === "EVENTS") return openEvents(source, context);
    if (word === "ARRAY") return openArray(source, context);
    throw new FunError("BAD_ARGUMENT", "a raw file needs EVENTS() or ARRAY() to describe it", { file: source.name });
  },
  createWriter: async (sink, context) => rawWriter(sink, context),
};
