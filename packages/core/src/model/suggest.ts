// Help with a name that is misspelt.

const MOST_LISTED = 24;

/** The end of a message about an unknown name: the nearest real name if one is near, and the real ones. */
export function suggest(name: string, known: readonly string[]): string {
  if (known.length === 0) return "there are none";
  const nearest = nearestName(name, known);
  const rest = known.length - MOST_LISTED;
  const list = `there ${known.length === 1 ? "is" : "are"} ${known.slice(0, MOST_LISTED).join(", ")}`;
  return `${nearest === undefined ? "" : `did you mean ${nearest}? `}${list}${rest > 0 ? ` and ${rest} more` : ""}`;
}

export function nearestName(name: string, known: readonly string[]): string | undefined {
  let best: string | undefined;
  let bestDistance = Math.min(3, Math.ceil(name.length / 2));
  for (const candidate of known) {
    if (Math.abs(candidate.length - name.length) >= bestDistance) continue;
    const distance = editDistance(name.toUpperCase(), candidate.toUpperCase());
    if (distance < bestDistance) [best, bestDistance] = [candidate, distance];
  }
  return best;
}

/** Two letters that changed places count as one slip. */
export function editDistance(a: string, b: string): number {
  let before: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const current = [i];
    for (let j = 1; j <= b.length; j++) {
      current[j] = Math.min(previous[j] + 1, current[j - 1] + 1, previous[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1])
        current[j] = Math.min(current[j], before[j - 2] + 1);
    }
    [before, previous] = [previous, current];
  }
  return previous[b.length];
}
