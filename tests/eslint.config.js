import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["target", "dist", "**/target", "**/node_modules"] },
  js.configs.recommended,
  { rules: { eqeqeq: "error", "prefer-const": "error", "no-var": "error" } },
  { files: ["static/**"], languageOptions: { sourceType: "script", globals: globals.browser } },
  { files: ["crates/**"], languageOptions: { globals: globals["shared-node-browser"] } },
  // Tests hand functions to the browser to run.
  { files: ["tests/**"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
