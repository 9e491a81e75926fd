// From bytes to the events of an XML document. No DTD is read, so its entities are errors and nothing is fetched.

import { getBOMEncoding } from "@exodus/bytes/encoding-lite.js";
import { decodeLatin1, FunError, isFunError, readChunks, type Source } from "@funtools-ts/core";
import sax from "sax";

export type Attributes = Readonly<Partial<Record<string, string>>>;

/** Names come without their prefix, and a long text in parts. */
export interface XmlHandler {
  open(name: string, attributes: Attributes): void;
  text(text: string): void;
  close(name: string): void;
  comment(text: string): void;
  /** Called between chunks. */
  pause(): Promise<void>;
}

const CHUNK_BYTES = 2 ** 16;

export async function parseXml(source: Source, handler: XmlHandler): Promise<void> {
  const parser = sax.parser(true, { strictEntities: true } as sax.SAXOptions);
  const local = (name: string): string => (name.includes(":") ? name.slice(name.indexOf(":") + 1) : name);
  const state = { depth: 0, roots: 0, ending: false };
  const truncated = (): FunError => new FunError("TRUNCATED", "the file is truncated: it ends inside the XML");
  parser.onopentag = ({ name, attributes }) => {
    if (state.depth++ === 0 && state.roots++ > 0)
      throw new FunError("BAD_DATA", "a second document follows the first: give each its own file");
    handler.open(local(name), attributes as Attributes);
  };
  parser.onclosetag = (name) => {
    state.depth--;
    handler.close(local(name));
  };
  parser.ontext = parser.oncdata = (text) => handler.text(text);
  parser.oncomment = (text) => handler.comment(text);
  parser.onerror = ({ message }) => {
    if (state.ending) throw truncated();
    const [cause] = message.split("\n");
    if (cause.startsWith("Max buffer"))
      throw new FunError("LIMIT", "an attribute, a comment or a DTD is longer than 64 KB");
    const note = /entity/i.test(cause) ? " (write & as &amp;; the entities of a DTD are not expanded)" : "";
    throw new FunError("BAD_DATA", `the XML is not well formed: ${cause}${note}`);
  };
  const step = (work: () => unknown): void => {
    try {
      work();
    } catch (error) {
      throw isFunError(error)
        ? new FunError(error.code, `line ${parser.line + 1}: ${error.message}`, { file: source.name })
        : error;
    }
  };
  for await (const text of textOf(source)) {
    step(() => parser.write(text));
    await handler.pause();
  }
  step(() => {
    if (state.roots === 0 || state.depth > 0) throw truncated();
    state.ending = true;
    parser.close();
  });
}

/** The document in the encoding of its mark or its declaration, with line ends as XML reads them. */
async function* textOf(source: Source): AsyncGenerator<string> {
  let decoder: TextDecoder | undefined;
  let afterReturn = false;
  for await (const chunk of readChunks(source, 0, Infinity, CHUNK_BYTES)) {
    decoder ??= decoderOf(chunk, source.name);
    let text: string;
    try {
      text = decoder.decode(chunk, { stream: true });
    } catch {
      const problem = `the file is not in ${decoder.encoding}: save it so, or name its encoding in the XML declaration`;
      throw new FunError("BAD_DATA", problem, { file: source.name });
    }
    yield (afterReturn && text.startsWith("\n") ? text.slice(1) : text).replace(/\r\n?/g, "\n");
    afterReturn = text.endsWith("\r");
  }
}

function decoderOf(head: Uint8Array, file: string): TextDecoder {
  // A declaration that can be read as ASCII is not in UTF-16, whatever it says.
  const declared = /^\s*<\?xml[^>]*encoding\s*=\s*["'](?!utf-16)([\w.-]+)/i.exec(
    decodeLatin1(head.subarray(0, 200)),
  )?.[1];
  try {
    return new TextDecoder(getBOMEncoding(head) ?? declared ?? "utf-8", { fatal: true });
  } catch {
    throw new FunError("UNSUPPORTED", `the encoding ${declared} is not known`, { file });
  }
}
