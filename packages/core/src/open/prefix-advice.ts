// A name that fails as ours may be in a dialect.

import { FunError, isFunError } from "../errors.js";
import type { DialectPlugin } from "../model/dialect.js";
import type { Handle } from "../model/handle.js";
import { foreignSpec } from "./name.js";
import type { Setup } from "./setup.js";

const OF_THE_NAME = /^(SYNTAX|NO_COLUMN|NO_EXTENSION|BAD_ARGUMENT|NOT_FOUND|BAD_DATA)$/;

/** The error, with the prefixes under which the name opens. */
export async function withPrefixAdvice(
  error: unknown,
  name: string,
  setup: Setup,
  open: (name: string) => Promise<Handle>,
): Promise<unknown> {
  if (!isFunError(error) || !OF_THE_NAME.test(error.code)) return error;
  const { code, reason, file, place } = error;

  async function reads(dialect: DialectPlugin): Promise<boolean> {
    const spec = foreignSpec(dialect.name, name, setup);
    const text = spec?.foreign?.[0].text.trim();
    if (!spec || !text) return false;
    try {
      (await dialect.load()).parse(text, setup.limits);
      // A pipe or a server is not asked twice, so there the syntax alone must tell.
      if (!setup.access.holdsBytes(setup.access.expand(spec.file))) return code === "SYNTAX";
      await (await open(`${dialect.name}:${name}`)).close();
      return true;
    } catch (other) {
      if (isFunError(other)) return false;
      throw other;
    }
  }

  const prefixes: string[] = [];
  for (const dialect of setup.dialects) if (await reads(dialect)) prefixes.push(`${dialect.name}:`);
  if (prefixes.length === 0) return error;
  const advice = `if this is another program's syntax, put ${prefixes.join(" or ")} before the name`;
  return new FunError(code, `${reason}; ${advice}`, { file, place });
}
