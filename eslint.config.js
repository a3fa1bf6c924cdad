import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["build*/", "out/", "**/.venv/", "training/work/"] },
  js.configs.recommended,
  { rules: { eqeqeq: "error", "prefer-const": "error", "no-var": "error", "no-shadow": "error" } },
  {
    files: ["app/inspector/page/**/*.js"],
    languageOptions: { globals: globals.browser },
    rules: {
      "no-restricted-properties": [
        "error",
        ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({
          property,
          message: "Text from a score must stay text: use el() and fill().",
        })),
      ],
    },
  },
  { files: ["tests/inspector/**/*.js"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
