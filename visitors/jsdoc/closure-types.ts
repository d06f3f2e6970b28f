/**
 * JSDoc's types are TypeScript's, mixed with forms from the Closure Compiler. This respells those
 * forms, so that one parser reads all. The result has the same names at the same offsets, though it
 * is not the same type: `function(?A, *): B=` becomes `[ A, 0]| B`.
 */

const STRING = String.raw`"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'`;
/** `module:a/b~C`, but not the parameter in `(module:A) => B`. */
const NAMEPATH = String.raw`(?:module|external|event):(?:(?=[\w@.-]+[/~#])|(?<![(,{;]\s*\w+:))[\w@][\w@/.~#-]*`;
const TOKEN = new RegExp(String.raw`${STRING}|${NAMEPATH}|=>|\.\.\.|[$\p{ID_Continue}]+|\S`, "gu");

const BEFORE_A_TYPE = new Set(["", "...", "=>", ..."(,<|[:&?!"]);
const AFTER_A_TYPE = new Set(["", ..."),>|]}=;"]);

export function asTypeScript(type: string): string {
  const tokens = [...type.matchAll(TOKEN)];
  const characters = type.split("");
  /** For each open parenthesis, whether it follows `function`. */
  const open: boolean[] = [];
  let closedFunction = -2;

  function respell(token: string, before: string, after: string, at: number): string {
    switch (token) {
      case "*":
        return "0";
      case "?":
      case "!":
        if (BEFORE_A_TYPE.has(before)) return AFTER_A_TYPE.has(after) ? "0" : "";
        // In `A extends B ? | C | D : E` it is no suffix.
        return AFTER_A_TYPE.has(after) && !(after === "|" && /\bextends\b/.test(type)) ? "" : token;
      case "=":
        return AFTER_A_TYPE.has(after) && after !== "|" ? "" : token;
      case "...":
        return before === "" || before === "<" ? "" : token;
      case ".":
        return after === "<" ? "" : token;
      case "#":
      case "~":
        return ".";
      case "function":
        if (after === ":" || after === "?" || before === ".") return token;
        return after === "(" ? "" : "0";
      case "new":
      case "this":
        return after === ":" && open.at(-1) ? "_" : token;
      case "(":
        open.push(before === "function");
        return before === "function" ? "[" : token;
      case ")":
        if (!open.pop()) return token;
        closedFunction = at;
        return "]";
      case ":":
        return closedFunction === at - 1 ? "|" : token;
      default:
        return /^\w+:/.test(token) ? "0" : token;
    }
  }

  tokens.forEach(({ 0: token, index }, at) => {
    const text = respell(token, tokens[at - 1]?.[0] ?? "", tokens[at + 1]?.[0] ?? "", at);
    if (text === token) return;
    for (let offset = 0; offset < token.length; offset++)
      characters[index + offset] = text[offset] ?? " ";
  });
  return characters.join("");
}
