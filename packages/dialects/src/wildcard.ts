/** A test of names in any case, where `*` is any text, `?` any character and `#` a number. */
export function wildcard(pattern: string): (name: string) => boolean {
  const signs = pattern.toUpperCase();
  return (written) => {
    const name = written.toUpperCase();
    // The lengths of the starts of the name that match so far. A regular expression could backtrack for ever.
    let ends = [0];
    for (const sign of signs) {
      const next = new Set<number>(sign === "*" ? ends : []);
      const fits = (letter: string): boolean =>
        sign === "#" ? /\d/.test(letter) : "*?".includes(sign) || letter === sign;
      for (const start of ends) {
        for (let end = start; end < name.length && fits(name[end]) && (end === start || "*#".includes(sign)); )
          next.add(++end);
      }
      ends = [...next];
    }
    return ends.includes(name.length);
  };
}
