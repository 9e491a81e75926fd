import { defineConfig } from "vitest/config";

// Tests import the packages' sources, so only those that run the commands need a build.
const conditions = ["@funtools-ts/source", "node"];
const project = (name: string, include: string[], exclude: string[]) => ({
  resolve: { conditions },
  ssr: { resolve: { conditions } },
  test: { name, include, exclude: ["**/node_modules/**", ...exclude], testTimeout: 120_000, hookTimeout: 120_000 },
});

export default defineConfig({
  test: {
    projects: [
      project("unit", ["packages/*/test/**/*.test.ts", "test/**/*.test.ts"], ["**/*.oracle.test.ts"]),
      project("oracle", ["packages/*/test/**/*.oracle.test.ts", "test/**/*.oracle.test.ts"], []),
    ],
  },
});
