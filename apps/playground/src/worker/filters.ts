import { FunError, type Handle, isFunError, mapShapes, parseFilter } from "funtools-ts";
import { type Dialect, DIALECTS, type Query } from "../protocol.js";
import type { Session } from "./session.js";

/** Compiles the filter alone, so that an error's place is in the text that was typed, and then as part of a name. */
export async function check(session: Session, query: Query): Promise<boolean> {
  const { filter, dialect } = query;
  if (!filter) return false;
  // Binning would read all the data, and give other axes than those of the page.
  if (dialect && /(?:^|\[)\s*bin[bijrd]?(?:\s+[^\s=<>!]|\s*\])/i.test(filter)) refuse("bin");
  return session.use({ ...query, filter: undefined }, async (plain) => {
    if (!dialect && plain.kind === "image") await plain.pixelSelector(filter);
    else if (!dialect)
      await plain
        .scan({ filter, columns: [], range: [0, 0] })
        [Symbol.asyncIterator]()
        .next();
    return session.use(query, async (handle) => {
      if (handle.index !== plain.index || handle.kind !== plain.kind) refuse("choose an extension");
      const names = [handle, plain].map(({ columns }) => columns.map(({ name }) => name).join());
      if (dialect && names[0] !== names[1]) refuse("change the columns");
      return !dialect && hasShapes(filter, plain);
    });
  });
}

export async function hasShapes(text: string, data?: Handle): Promise<boolean> {
  let found = false;
  mapShapes(await parseFilter(text, data?.context), (shape) => {
    found = true;
    return shape;
  });
  return found;
}

function refuse(what: string): never {
  throw new FunError("UNSUPPORTED", `this field takes filters: it cannot ${what}`);
}

export async function languagesOf(session: Session, query: Query): Promise<(Dialect | "")[]> {
  const found: (Dialect | "")[] = [];
  for (const dialect of [undefined, ...(Object.keys(DIALECTS) as Dialect[])]) {
    try {
      await check(session, { ...query, dialect });
      found.push(dialect ?? "");
    } catch (error) {
      if (!isFunError(error)) throw error;
    }
  }
  return found;
}
