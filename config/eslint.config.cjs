const fs = require("node:fs");
const path = require("node:path");
const js = require("@eslint/js");
const globals = require("globals");

// A page joins the scripts of this folder, so each sees what the others declare.
const PAGE = "src/main/resources/org/worldtube/app/report";
const declared = fs.readdirSync(PAGE)
  .filter(name => name.endsWith(".js"))
  .flatMap(name => [...fs.readFileSync(path.join(PAGE, name), "utf8").matchAll(/^(?:const|let|class|(?:async )?function\*?) (\w+)/gm)])
  .map(match => [match[1], "writable"]);

module.exports = [
  js.configs.recommended,
  {
    files: ["**/*.js"],
    languageOptions: {sourceType: "script", globals: {...globals.browser, d3: "readonly", ...Object.fromEntries(declared)}},
    rules: {"no-redeclare": ["error", {builtinGlobals: false}], "no-unused-vars": ["error", {vars: "local"}]},
  },
  {files: ["**/*.cjs", "**/*.mjs"], languageOptions: {globals: globals.node}},
];
