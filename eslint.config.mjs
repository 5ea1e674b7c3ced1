import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";

const failsFromDisk = "This fails in a site opened from disk: load data with a <script> tag.";

export default defineConfig([
  globalIgnores([".*/", "site/", "vendor/"]),
  {
    files: ["themes/**/*.js"],
    extends: [js.configs.recommended],
    languageOptions: { ecmaVersion: 2022, sourceType: "script", globals: { ...globals.browser, teiStatic: "readonly" } },
    rules: {
      eqeqeq: ["error", "smart"],
      "no-eval": "error",
      "no-var": "error",
      "prefer-const": "error",
      "no-restricted-globals": [
        "error",
        { name: "fetch", message: failsFromDisk },
        { name: "XMLHttpRequest", message: failsFromDisk },
      ],
      "no-restricted-syntax": ["error", { selector: "ImportExpression", message: failsFromDisk }],
    },
  },
]);
