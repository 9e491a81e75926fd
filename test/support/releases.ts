// Takes the manuals of releases from git.

import { readChangelog, versionsOf } from "../../scripts/changelog.mjs";
import { blocksOf, isManualPage, runs } from "./manual.js";
import { runProgram } from "./run.js";

export interface Release {
  version: string;
  commit: string;
}

/** The release before the changelog's first version. It has no tag. */
const FIRST: Release = { version: "0.0.0", commit: "4ad10f8a1fa567ac71fa9b1c9cad85543de5d0ea" };

export function git(root: string, ...args: string[]) {
  // The user's settings may be what lets git trust the folder.
  const { status, stdout, stderr } = runProgram("git", args, { cwd: root, env: { HOME: process.env.HOME ?? root } });
  if (status !== 0) throw new Error(`git ${args.join(" ")}: ${stderr}`);
  return stdout.trimEnd();
}

/**
 * The releases whose manuals must hold. One is the changelog's newest version. While that has no tag it may be
 * unpublished, so the one before it counts too. Without its tag, a version is the commit that put it in the changelog.
 */
export function lastReleases(root: string, first = FIRST): Release[] {
  const fetch = "Fetch the whole history: git fetch --unshallow --tags, or fetch-depth: 0 in a workflow";
  const isShallow = git(root, "rev-parse", "--is-shallow-repository") === "true";
  const tagged = (version: string) => git(root, "tag", "--list", `v${version}`) !== "";

  function find(version: string | undefined): Release[] {
    if (version === undefined) {
      if (git(root, "rev-list", "--ignore-missing", "-1", first.commit)) return [first];
      throw new Error(`This clone lacks ${first.commit}, the release ${first.version}. ${fetch}`);
    }
    if (tagged(version)) return [{ version, commit: `v${version}` }];
    if (isShallow) throw new Error(`This clone is shallow, and has no tag v${version}. ${fetch}`);
    const heading = `^## ${version.replaceAll(".", "\\.")}$`;
    const commit = git(root, "log", "-1", "--format=%H", `-G${heading}`, "--", "CHANGELOG.md");
    // A version that is not committed yet has today's manual.
    return commit ? [{ version, commit }] : [];
  }

  const [newest, before] = versionsOf(readChangelog(root));
  return newest === undefined || tagged(newest) ? find(newest) : [...find(newest), ...find(before)];
}

/** The pages of a release's manual that have examples, and its README. */
export function releasedPages(root: string, { version, commit }: Release) {
  return git(root, "ls-tree", "-r", "--name-only", commit)
    .split("\n")
    .filter((page) => page === "README.md" || isManualPage(page))
    .map((page) => ({ version, page, blocks: blocksOf(git(root, "show", `${commit}:${page}`)).filter(runs) }))
    .filter(({ blocks }) => blocks.length > 0);
}
