import js from "@eslint/js";
import globals from "globals";

// Paths are from the top of the repository, where `npm run check` runs ESLint.
export default [
  js.configs.recommended,
  { rules: { eqeqeq: "error", "prefer-const": "error" } },
  { files: ["dev/acceptance/**", "gateway/console/src/test/**"], languageOptions: { globals: globals.node } },
  {
    files: ["gateway/console/src/main/**"],
    languageOptions: { globals: globals.browser },
    rules: {
      "no-restricted-properties": ["error", ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({ property, message: "Users' text must stay text." }))],
    },
  },
];
