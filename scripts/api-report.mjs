// Writes the public API of each package to api/, so that a change to it shows in review.
//   node scripts/api-report.mjs           updates the reports, from the sources and with no build
//   node scripts/api-report.mjs --check   fails if one is out of date
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { libraries } from "./entry-points.mjs";

const root = fileURLToPath(new URL("..", import.meta.url));
const reportFolder = join(root, "api");
const printer = ts.createPrinter({ removeComments: true });
const byName = (a, b) => (a.name < b.name ? -1 : 1);
const packageOf = (path) => /^packages[\\/]([^\\/]+)/.exec(relative(root, path))?.[1];

/** A program of the declaration files that the sources give, each under its source's name. */
function declarationProgram(files) {
  const { config } = ts.readConfigFile(join(root, "tsconfig.json"), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  const emitting = { ...options, noEmit: false, noCheck: true, declaration: true, emitDeclarationOnly: true };
  const sources = ts.createProgram(files, emitting);
  const declarations = new Map();
  sources.emit(undefined, (_name, text, _mark, _onError, [{ fileName }]) => declarations.set(fileName, text));
  const host = ts.createCompilerHost(options);
  host.getSourceFile = (name, version) =>
    declarations.has(name)
      ? ts.createSourceFile(name, declarations.get(name), version, true)
      : sources.getSourceFile(name);
  return ts.createProgram(files, options, host);
}

function reporter(program) {
  const checker = program.getTypeChecker();
  const resolved = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
  const homeOf = (symbol) => packageOf(symbol.declarations?.[0]?.getSourceFile().fileName ?? "");
  const statementOf = (node) => (ts.isVariableDeclaration(node) ? node.parent.parent : node);

  function textOf(symbol) {
    const texts = symbol.declarations.map((node) => {
      if (ts.isSourceFile(node))
        return `namespace ${checker
          .getExportsOfModule(symbol)
          .map(({ name }) => name)
          .sort()
          .join(", ")}`;
      return printer.printNode(ts.EmitHint.Unspecified, statementOf(node), node.getSourceFile());
    });
    return texts
      .join("\n")
      .replace(/^(export )?(declare )?/gm, "")
      .replace(/^ +private .*\n/gm, "");
  }

  /** Types that are not exported, but that an export is made of, are API too. */
  function addMentioned(symbol, folder, found) {
    const visit = (node) => {
      const mention = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
      const target = mention && resolved(mention);
      const declaration = target?.declarations?.[0];
      const isTopLevel =
        declaration && statementOf(declaration).parent && ts.isSourceFile(statementOf(declaration).parent);
      if (isTopLevel && homeOf(target) === folder && !found.has(target))
        addMentioned(target, folder, found.add(target));
      ts.forEachChild(node, visit);
    };
    for (const node of symbol.declarations) visit(node);
  }

  return ({ folder, name, entries }) => {
    const exported = new Set();
    const sections = entries.map((entry) => {
      const module = checker.getSymbolAtLocation(program.getSourceFile(entry.file));
      const symbols = [...checker.getExportsOfModule(module)].sort(byName);
      const lines = [];
      const passedOn = new Map();
      for (const symbol of symbols) {
        const target = resolved(symbol);
        const home = homeOf(target);
        if (home !== folder) {
          passedOn.set(home, [...(passedOn.get(home) ?? []), symbol.name]);
          continue;
        }
        exported.add(target);
        lines.push((target.name === symbol.name ? "" : `// exported as ${symbol.name}\n`) + textOf(target));
      }
      for (const [home, names] of passedOn)
        lines.push(`// from ${home}\n${names.map((own) => `//   ${own}`).join("\n")}`);
      return section(entry.name, lines);
    });
    const all = new Set(exported);
    for (const symbol of exported) addMentioned(symbol, folder, all);
    const hidden = [...all].filter((symbol) => !exported.has(symbol)).sort(byName);
    if (hidden.length > 0) sections.push(section("Used above, and not exported", hidden.map(textOf)));
    return `# The API of ${name}\n\nMade by \`node scripts/api-report.mjs\`.\n\n${sections.join("\n")}`;
  };
}

function section(title, lines) {
  return `## ${title}\n\n\`\`\`ts\n${lines.join("\n")}\n\`\`\`\n`;
}

const packages = libraries();
const report = reporter(declarationProgram(packages.flatMap(({ entries }) => entries.map(({ file }) => file))));
const reports = new Map(packages.map((library) => [`${library.folder}.md`, report(library)]));

mkdirSync(reportFolder, { recursive: true });
const stored = (name) =>
  existsSync(join(reportFolder, name)) ? readFileSync(join(reportFolder, name), "utf8") : undefined;
const stale = [...new Set([...reports.keys(), ...readdirSync(reportFolder)])].filter(
  (name) => stored(name) !== reports.get(name),
);
if (process.argv.includes("--check") && stale.length > 0) {
  console.error(`The public API has changed: ${stale.map((name) => `api/${name}`).join(", ")}.`);
  console.error("If that is meant, run `node scripts/api-report.mjs` and commit the result.");
  process.exit(1);
}
for (const name of stale) {
  if (reports.has(name)) writeFileSync(join(reportFolder, name), reports.get(name));
  else rmSync(join(reportFolder, name));
}
