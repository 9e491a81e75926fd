// What the FITS standard asks of a header, and a reader may let pass.

import type { Card, Header } from "@funtools-ts/core";
import type { Finding } from "./verify.js";

const MOST_NAMED = 5;

export function headerFindings(header: Header, index: number): Finding[] {
  const findings: Finding[] = [];
  const required = requiredKeys(header, index);
  const misplaced = required.findIndex((key, position) => header.cards.at(position)?.key !== key);
  if (misplaced >= 0)
    findings.push({ severity: "error", message: `card ${misplaced + 1} must be ${required[misplaced]}` });
  if (header.number("NAXIS2") === -1) {
    findings.push({ severity: "error", message: "NAXIS2 is -1, so lost rows would go unnoticed" });
  }
  const warn = (problem: string, test: (card: Card) => boolean): void => {
    const keys = [...new Set(header.cards.filter(test).map(({ key }) => key || "a blank card"))];
    const more = keys.length > MOST_NAMED ? ` and ${keys.length - MOST_NAMED} more` : "";
    const message = `${problem}: ${keys.slice(0, MOST_NAMED).join(", ")}${more}`;
    if (keys.length > 0) findings.push({ severity: "warning", message });
  };
  warn("characters that are not printable ASCII", ({ text }) => /[^ -~]/.test(text));
  warn("keywords that the standard does not allow", ({ text }) => !/^[A-Z0-9_-]* *$/.test(text.slice(0, 8)));
  warn("text values without quotes", ({ type, text }) => type === "string" && !/^[^=]*= *'/.test(text));
  warn(
    "keywords with two values",
    (card) => card.type !== "commentary" && header.string(card.key, "") !== card.literal,
  );
  warn("unsigned types that only Funtools reads", ({ key, literal }) =>
    key === "BITPIX" ? literal === "-16" : /^TFORM\d+$/.test(key) && /^\s*\d*[UV]/.test(literal),
  );
  return findings;
}

/** Whether an extension that we cannot read may still be valid. */
export function isOfOtherKind(header: Header): boolean {
  const known = ["IMAGE", "TABLE", "BINTABLE"].includes(header.string("XTENSION", "IMAGE"));
  return !known || header.boolean("GROUPS", false) || header.boolean("ZTABLE", false);
}

function requiredKeys(header: Header, index: number): string[] {
  const axes = Array.from({ length: header.number("NAXIS", 0) }, (_, i) => `NAXIS${i + 1}`);
  if (index === 0) return ["SIMPLE", "BITPIX", "NAXIS", ...axes];
  const isTable = header.string("XTENSION", "").endsWith("TABLE");
  return ["XTENSION", "BITPIX", "NAXIS", ...axes, "PCOUNT", "GCOUNT", ...(isTable ? ["TFIELDS"] : [])];
}
