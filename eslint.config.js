import tseslint from "typescript-eslint";

export default tseslint.config({ ignores: ["**/dist", "packages/*/types", "**/.turbo"] }, tseslint.configs.strict, {
  files: ["packages/*/src/**/*.ts", "apps/playground/src/**/*.ts"],
  extends: [tseslint.configs.recommendedTypeChecked],
  languageOptions: { parserOptions: { project: "./tsconfig.json", tsconfigRootDir: import.meta.dirname } },
  rules: {
    "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
    // Plugin methods return promises by contract, and `async` turns their throws into rejections.
    "@typescript-eslint/require-await": "off",
    "@typescript-eslint/no-unused-vars": ["error", { ignoreRestSiblings: true }],
  },
});
