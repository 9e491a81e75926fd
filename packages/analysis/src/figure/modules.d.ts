/** A file as a data URL. Vite knows the query, and esbuild needs the loader `dataurl`. */
declare module "*.woff?inline" {
  const url: string;
  export default url;
}

/** The package's main file is CommonJS, whose names Node cannot import. */
declare module "opentype.js/dist/opentype.mjs" {
  export { type Font, type Glyph, parse } from "opentype.js";
}
