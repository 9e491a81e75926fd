import { type FormatPlugin, FunError, type Spec } from "@funtools-ts/core";

/** VOTable: reads TABLEDATA, BINARY and BINARY2, and writes TABLEDATA. */
export function votable(): FormatPlugin {
  return {
    kind: "format",
    name: "votable",
    apiVersion: 1,
    words: ["VOTABLE"],
    suffixes: [".vot", ".votable"],
    sniff,
    load: async () => ({
      async open(source, context) {
        refuseSettings(context.spec);
        return (await import("./dataset.js")).openVoTable(source, context);
      },
      async createWriter(sink, context) {
        refuseSettings(context.spec);
        return (await import("./writer.js")).createVoTableWriter(sink, context);
      },
    }),
  };
}

/** Without its zeros and its mark, the start of UTF-16 is that of UTF-8. */
function sniff(head: Uint8Array): boolean {
  const first = head.find((byte) => byte > 0x20 && byte < 0x80);
  if (first !== 0x3c) return false;
  const text = String.fromCharCode(...head.filter((byte) => byte > 0 && byte < 0x80));
  const root = /<(?:!DOCTYPE\s+)?(?:[\w.-]+:)?(\w+)/.exec(text.replace(/<!--.*?(?:-->|$)/gs, ""));
  return root?.[1] === "VOTABLE";
}

function refuseSettings({ format }: Spec): void {
  const given = format?.argument.trim();
  if (given) throw new FunError("BAD_ARGUMENT", `VOTABLE() takes no settings, but has ${given}`);
}
