export function isTemplate(text: string): boolean {
  return /[*?[]/.test(text);
}

/** A template that matches only `text`. */
export function escapeTemplate(text: string): string {
  return text.replace(/[*?[]/g, "[$&]");
}

/** Matches a whole name against `*`, `?` and `[a-z]`, where a leading `~`, `!` or `^` inverts a set. */
export function matchesTemplate(template: string, name: string): boolean {
  const steps = template.match(/\[[~!^]?[^\]]{1,1024}\]|[^]/gu) ?? [];
  const characters = [...name];
  // Only the latest star ever needs to take more, so the time is at most the product of the lengths.
  let [step, at, star, starAt] = [0, 0, -1, 0];
  while (at < characters.length) {
    if (steps[step] === "*") [star, starAt] = [step++, at];
    else if (step < steps.length && accepts(steps[step], characters[at])) [step, at] = [step + 1, at + 1];
    else if (star >= 0) [step, at] = [star + 1, ++starAt];
    else return false;
  }
  return steps.slice(step).every((rest) => rest === "*");
}

function accepts(step: string, character: string): boolean {
  if (step === "?") return true;
  if (step === "[" || !step.startsWith("[")) return step === character;
  const inverted = step.length > 3 && "~!^".includes(step[1]);
  const parts = [...step.slice(inverted ? 2 : 1, -1).matchAll(/([^])(?:-([^]))?/gu)];
  return parts.some(([, low, high = low]) => low <= character && character <= high) !== inverted;
}
