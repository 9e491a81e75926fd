// Writes api/, a page for each entry point that the packages export.

import { join } from "node:path";
import { Application } from "typedoc";
import { libraries } from "../../../scripts/entry-points.mjs";
import { DOCS, ROOT } from "./pages.mjs";

// An export is described under the first entry point that has it, so funtools-ts, which gathers the others, is last.
const rank = ({ folder }) => (folder === "core" ? -1 : Number(folder === "funtools-ts"));
const entries = libraries()
  .sort((a, b) => rank(a) - rank(b))
  .flatMap((library) => library.entries);
const specifiers = new Map(entries.map(({ file, name }) => [file, name]));

const app = await Application.bootstrapWithPlugins({
  plugin: ["typedoc-plugin-markdown"],
  name: "API reference",
  entryPoints: [...specifiers.keys()],
  tsconfig: join(ROOT, "tsconfig.json"),
  skipErrorChecking: true,
  out: join(DOCS, "api"),
  readme: join(DOCS, ".vitepress/api-index.md"),
  mergeReadme: true,
  entryFileName: "index",
  router: "module",
  flattenOutputFiles: true,
  excludeScopesInPaths: true,
  excludeReferences: true,
  excludeExternals: true,
  disableSources: true,
  groupOrder: ["Functions", "Variables", "Classes", "*"],
  sanitizeComments: true,
  useHTMLEncodedBrackets: true,
  hidePageHeader: true,
  hideBreadcrumbs: true,
  parametersFormat: "table",
  interfacePropertiesFormat: "table",
  classPropertiesFormat: "table",
  typeAliasPropertiesFormat: "table",
  typeDeclarationFormat: "table",
  propertyMembersFormat: "table",
  tableColumnSettings: { hideInherited: true, hideModifiers: true, hideOverrides: true },
  validation: { notExported: false },
});
app.converter.on("createDeclaration", (context, module) => {
  if (module.parent !== context.project) return;
  module.name = specifiers.get(context.getSymbolFromReflection(module)?.valueDeclaration?.fileName) ?? module.name;
});
const project = await app.convert();
if (project) await app.generateOutputs(project);
if (!project || app.logger.hasErrors()) process.exitCode = 1;
