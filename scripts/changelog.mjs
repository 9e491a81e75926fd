// Reads changesets into the lines of CHANGELOG.md. CONTRIBUTING.md has their form.

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

const OTHER = "Other";
const UPGRADE = / Upgrade: (?=[^\s<])/;

/** The changes of a changeset's text. Each is an item of a list or a paragraph, under the heading of its topic. */
export function changesOf(summary) {
  const changes = [];
  let topic = OTHER;
  for (const part of summary.split(/\r?\n(?=[-*#] |\s*\n)|(?<=^# .*)\r?\n/m)) {
    const text = part.trim().replace(/\s*\n\s*/g, " ");
    if (text.startsWith("# ")) topic = text.slice(2);
    else if (text) changes.push({ topic, text: text.replace(/^[-*] /, ""), breaks: UPGRADE.test(text) });
  }
  return changes;
}

/** The changes that wait for the next version. */
export function pendingChanges(root) {
  const names = readdirSync(join(root, ".changeset")).filter((name) => name.endsWith(".md"));
  const summaryOf = (name) => readFileSync(join(root, ".changeset", name), "utf8").replace(/^\s*---[^]*?^---/m, "");
  return names.sort().flatMap((name) => changesOf(summaryOf(name)));
}

export function readChangelog(root) {
  const path = join(root, "CHANGELOG.md");
  return existsSync(path) ? readFileSync(path, "utf8") : "# Changelog\n";
}

/** The newest comes first. */
export const versionsOf = (changelog) => Array.from(changelog.matchAll(/^## (\d\S*)/gm), ([, version]) => version);

function section(title, changes) {
  const topics = [...new Set(changes.map(({ topic }) => topic))];
  topics.sort((a, b) => Number(a === OTHER) - Number(b === OTHER) || a.localeCompare(b, "en"));
  const blocks = topics.flatMap((topic) => {
    const lines = new Set(changes.filter((change) => change.topic === topic).map(({ text }) => `- ${text}`));
    return [...(topics.length > 1 || topic !== OTHER ? [`#### ${topic}`] : []), [...lines].join("\n")];
  });
  return changes.length > 0 ? [`### ${title}`, ...blocks] : [];
}

/** The changelog with a new version before the others. What breaks comes first. */
export function withVersion(changelog, version, changes) {
  const breaking = changes.filter(({ breaks }) => breaks);
  const others = changes.filter(({ breaks }) => !breaks);
  const [head, ...older] = changelog.split(/^(?=## )/m).map((part) => part.trim());
  const entry = [`## ${version}`, ...section("Breaking changes", breaking), ...section("New and improved", others)];
  return `${[head, ...entry, ...older].join("\n\n")}\n`;
}

/** What an upgrade step carries to excuse the example at `PAGE:LINE` in the manual of a version. */
export const excuseFor = (version, place) => `<!-- breaks ${version} ${place} -->`;

/** The lines that have an upgrade step, in the changelog or on their way to it. */
export function upgradeSteps(root) {
  const changes = [...pendingChanges(root), ...changesOf(readChangelog(root))];
  return changes.filter(({ breaks }) => breaks).map(({ text }) => text);
}
