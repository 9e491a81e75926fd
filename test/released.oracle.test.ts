// The examples of the last release's manual and README still run, or the changelog gives their upgrade step.

import { mkdirSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { writtenPages } from "../apps/docs/.vitepress/pages.mjs";
import { excuseFor, upgradeSteps } from "../scripts/changelog.mjs";
import { manifestOf } from "../scripts/workspace.mjs";
import { type Block, blocksOf, exampleRunner, isManualPage, runs } from "./support/manual.js";
import { git, lastReleases, type Release, releasedPages } from "./support/releases.js";
import { ROOT } from "./support/run.js";

const { scratch, pageFolder, runBlock } = exampleRunner();

/** The README's npm commands build, test and install the clone, as the rest of CI does. Here their scripts must exist. */
function withoutNpm(code: string, root: string) {
  return code.replace(/^npm (?:run (?:-s )?([\w:-]+)|(test))?.*/gm, (_, script, alias) => {
    const name = script ?? alias;
    return !name || name in manifestOf(root).scripts ? "true" : `echo "package.json has no script ${name}" >&2; false`;
  });
}

/** Runs a released page, and gives a message for each example that fails without an upgrade step. */
function brokenExamples(root: string, { version, page, blocks }: ReturnType<typeof releasedPages>[number]) {
  const isReadme = page === "README.md";
  const cwd = pageFolder(isReadme ? "sample" : ".");
  const steps = upgradeSteps(root);
  return blocks.flatMap(({ language, code, line }) => {
    const { status, stderr } = runBlock({ language, code: isReadme ? withoutNpm(code, root) : code }, cwd);
    const excuse = excuseFor(version, `${page}:${line}`);
    if (status === 0 || steps.some((step) => step.includes(excuse))) return [];
    return [`${page}:${line} of ${version} fails. Mend that, or end its upgrade step with ${excuse}\n${code}${stderr}`];
  });
}

describe("the last release", () => {
  const pages = lastReleases(ROOT).flatMap((release) => releasedPages(ROOT, release));
  const codeOf = (blocks: Block[]) => JSON.stringify(blocks.map(({ language, code }) => [language, code]));
  const today = writtenPages(ROOT)
    .filter(isManualPage)
    .map((page) => codeOf(blocksOf(readFileSync(join(ROOT, page), "utf8")).filter(runs)));

  test("has a README and a manual with examples", () => {
    expect(pages.map(({ page }) => dirname(page))).toEqual(expect.arrayContaining([".", "apps/docs"]));
  });

  // manual.oracle.test.ts runs the pages whose examples are still the same.
  test.each(pages.filter(({ blocks }) => !today.includes(codeOf(blocks))))("$page of $version runs", (page) => {
    expect(brokenExamples(ROOT, page).join("\n")).toBe("");
  });
});

describe("the check", () => {
  const fenced = (...codes: string[]) => codes.map((code) => `\`\`\`sh\n${code}\n\`\`\`\n`).join("");
  const PAGE = "apps/docs/page.md";
  const changeset = (line: string) => ({ ".changeset/a.md": `---\n"funtools-ts": major\n---\n\n- ${line}\n` });

  function repository(files: Record<string, string>) {
    const root = mkdtempSync(join(scratch, "repository-"));
    git(root, "init", "-q");
    function commit(files: Record<string, string>) {
      for (const [path, text] of Object.entries(files)) {
        mkdirSync(dirname(join(root, path)), { recursive: true });
        writeFileSync(join(root, path), text);
      }
      git(root, "add", ".");
      git(root, "-c", "user.name=A", "-c", "user.email=a@example.org", "commit", "-q", "--no-gpg-sign", "-m", "Change");
      return git(root, "rev-parse", "HEAD");
    }
    const first: Release = { version: "0.0.0", commit: commit({ ".changeset/config.json": "{}", ...files }) };
    const broken = () =>
      lastReleases(root, first)
        .flatMap((release) => releasedPages(root, release))
        .flatMap((page) => brokenExamples(root, page))
        .map((message) => message.split(" fails")[0]);
    return { root, first, commit, broken };
  }

  test("fails for an example that today's manual has dropped, and an upgrade step excuses just its own", () => {
    const { commit, broken } = repository({ [PAGE]: fenced("funhead --gone", "funhead events.fits", "fungone") });
    const [option, command] = [`${PAGE}:1 of 0.0.0`, `${PAGE}:7 of 0.0.0`];
    commit({ [PAGE]: fenced("funhead events.fits") });
    expect(broken()).toEqual([option, command]);

    const excuse = `<!-- breaks 0.0.0 ${PAGE}:1 -->`;
    for (const line of [
      `No step. ${excuse}`,
      `An empty step. Upgrade: ${excuse}`,
      "No example. Upgrade: drop it.",
      `Another release. Upgrade: drop it. ${excuse.replace("0.0.0", "0.0.1")}`,
    ]) {
      commit(changeset(line));
      expect(broken(), line).toEqual([option, command]);
    }

    const step = `\`--gone\` is refused. Upgrade: drop it. ${excuse}`;
    commit(changeset(step));
    expect(broken()).toEqual([command]);
    commit({ ...changeset("Nothing breaks."), "CHANGELOG.md": `# Changelog\n\n## 1.0.0\n\n- ${step}\n- Other.\n` });
    expect(broken()).toEqual([command]);
  });

  test("fails for a script of the README that is gone", () => {
    const readme = fenced("npm run -s demo # first\nnpm test\nnpm install -g .", "funhead sample/events.fits");
    const { commit, broken } = repository({ "README.md": readme, "package.json": '{"scripts":{"demo":"","test":""}}' });
    expect(broken()).toEqual([]);
    commit({ "package.json": '{"scripts":{"test":""}}' });
    expect(broken()).toEqual(["README.md:1 of 0.0.0"]);
  });

  test("follows the changelog to the last release, with or without tags", () => {
    const { root, first, commit } = repository({});
    expect(lastReleases(root, first)).toEqual([first]);
    const one = { version: "1.0.0", commit: commit({ "CHANGELOG.md": "## 1.0.0\n" }) };
    expect(lastReleases(root, first)).toEqual([one, first]);
    const two = { version: "1.1.0", commit: commit({ "CHANGELOG.md": "## 1.1.0\n\n## 1.0.0\n" }) };
    commit({ later: "" });
    expect(lastReleases(root, first)).toEqual([two, one]);
    git(root, "update-ref", "refs/tags/v1.1.0", two.commit);
    expect(lastReleases(root, first)).toEqual([{ version: "1.1.0", commit: "v1.1.0" }]);
  });

  test.each([{ later: "" }, { "CHANGELOG.md": "## 1.0.0\n" }])("fails in a shallow clone, after %j", (files) => {
    const { root, first, commit } = repository({});
    commit(files);
    git(root, "clone", "-q", "--depth=1", pathToFileURL(root).href, "shallow");
    expect(() => lastReleases(join(root, "shallow"), first)).toThrow(/git fetch --unshallow/);
  });
});
