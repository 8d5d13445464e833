import js from "@eslint/js";

export default [
  { ignores: ["dist", "target"] },
  js.configs.recommended,
  // The page's files are joined into one script, and tsc checks the names that they share.
  { rules: { "no-undef": "off", eqeqeq: "error", "prefer-const": "error", "no-eval": "error" } },
  { files: ["page/*.js"], languageOptions: { sourceType: "script" }, rules: { "no-unused-vars": ["error", { vars: "local" }] } },
];
