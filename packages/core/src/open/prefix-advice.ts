// A name that fails as ours may be in a dialect.

import { FunError, isFunError } from "../errors.js";
import type { DialectPlugin } from "../model/dialect.js";
import type { Handle } from "../model/handle.js";
import type { Setup } from "./setup.js";

const OF_THE_NAME = /^(SYNTAX|NO_COLUMN|NO_EXTENSION|BAD_ARGUMENT|NOT_FOUND|BAD_DATA)$/;
/** Those of URLs, and of views, may stand before a dialect's brackets. */
const HAS_PREFIX = /^\s*(?!https?:|v:)\w+:/i;

/** The error, with the prefixes under which the name opens. */
export async function withPrefixAdvice(
  error: unknown,
  name: string,
  usual: string | undefined,
  setup: Setup,
  open: (name: string) => Promise<Handle>,
): Promise<unknown> {
  if (!isFunError(error) || !OF_THE_NAME.test(error.code)) return error;
  const languages = setup.dialects.map((dialect) => dialect.name);
  if (languages.includes(usual?.toLowerCase() ?? "") || HAS_PREFIX.test(name)) return error;
  const { code, reason, file, place } = error;

  async function reads(dialect: DialectPlugin): Promise<boolean> {
    const end = dialect.fileLength(name);
    const [path, text] = [name.slice(0, end).trim(), name.slice(end).trim()];
    if (!text) return false;
    try {
      (await dialect.load()).parse(text, setup.limits);
      // A pipe or a server is not asked twice, so there the syntax alone must tell.
      if (!setup.access.holdsBytes(setup.access.expand(path))) return code === "SYNTAX";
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
