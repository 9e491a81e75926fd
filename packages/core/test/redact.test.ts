import { inspect } from "node:util";
import { describe, expect, it } from "vitest";
import { FunError, redactName, redactText } from "../src/errors.js";

describe("redactName", () => {
  it.each([
    ["https://h/a.fits?token=s#s", "https://h/a.fits"],
    ["HTTP://h:80/a.fits#s", "HTTP://h:80/a.fits"],
    ["http://h/a?t=s s&a[]=s[EVENTS][pi > 3]", "http://h/a[EVENTS][pi > 3]"],
    ["http://h/a?t=s[pi>3", "http://h/a"],
    ["http://h/a?mail=s@s&t=s", "http://h/a"],
    ["http://[::1]:80/a@b?s", "http://[::1]:80/a@b"],
    ["http://me:s@h:port/a", "http://h:port/a"],
    ["https://s@h/a[@r.reg]", "https://h/a[@r.reg]"],
    ["http://me:s/s s@s@h/a?s", "http://h/a"],
    ["http://me:s#s@h/a", "http://..."],
    ["http:/me:s@h/a?s", "http:/h/a"],
    ["https//h/a?s", "https//h/a"],
    ["h.org/a?t=s[pi>3]", "h.org/a[pi>3]"],
    ["me:s@h.org/a", "h.org/a"],
    ["list: a http://h/a?t=s]s b", "list: a http://h/a b"],
    ["pipe:... s", "pipe:..."],
    ["ftp://me:s@h/a", "ftp://h/a"],
    ["v::a,b:http://h/a?s s", "v::a,b:http://h/a"],
    [" PIPE: curl 'http://h/a' -u s\ns", " PIPE:..."],
    ["-epipe:s", "-epipe:..."],
    [
      `list: http://h/a?s[pi > 3] 'pipe: s a[b=='c' ] s' "http://h/b?s s" c`,
      `list: http://h/a[pi > 3] 'pipe:...' "http://h/b" c`,
    ],
    ['http://h/a?s[gti("http://h/g?s[GTI]")&&pi>3]', 'http://h/a[gti("http://h/g[GTI]")&&pi>3]'],
    ["a.fits[@http://h/r?s&s][pi>3]", "a.fits[@http://h/r][pi>3]"],
    ["a.fits[@pipe:s s]", "a.fits[@pipe:..."],
  ])("%s is shown as %s", (name, shown) => {
    expect(redactName(name)).toBe(shown);
    expect(redactName(shown)).toBe(shown);
  });

  it.each(["a?b#c.fits[pi>3?1:0]", "me:x@y.fits", "d/pipe:1", "bagpipe:80", "http://h/a@b[pi>3?1:0]", "pipe:", ""])(
    "leaves %s",
    (name) => expect(redactName(name)).toBe(name),
  );

  it("keeps the rest of a message", () => {
    expect(redactText("http://h/a?s: not in http://h/b?s, or is it?")).toBe("http://h/a: not in http://h/b, or is it?");
    expect(redactText("pipe:...: it failed")).toBe("pipe:...: it failed");
  });
});

describe("an error", () => {
  it("holds no secret in any field", () => {
    const file = "pipe: PW=hunter2 cat a";
    const cause = Object.assign(new Error("no http://h/a?hunter2"), { code: "ENOENT", spawnargs: [file] });
    const error = new FunError("IO", `${file} failed`, { file, cause, place: { text: file, offset: 8 } });
    expect(inspect(error, { depth: 9, showHidden: true })).not.toContain("hunter2");
    expect(error).toMatchObject({ message: "pipe:...: pipe:... failed", cause: { code: "ENOENT" } });
  });

  it("points at the same place of a shortened text", () => {
    const text = 'gti("http://me:s@h/g?secret") && !';
    const { place } = new FunError("SYNTAX", "what?", { place: { text, offset: text.indexOf("!") } });
    expect(place).toEqual({ text: 'gti("http://h/g") && !', offset: 21 });
  });
});
