/** The kinds and reasons of JavaScript, for an editor to complete. */
import type { reasons } from "../../visitors/reasons.js";

type Kind =
  | "await using"
  | "catch"
  | "class"
  | "component"
  | "const"
  | "enum"
  | "enum-member"
  | "free"
  | "function"
  | "hook"
  | "implicit"
  | "import"
  | "interface"
  | "let"
  | "namespace"
  | "parameter"
  | "record"
  | "type"
  | "type-parameter"
  | "using"
  | "var"
  | "variable";

/* eslint-disable @typescript-eslint/no-empty-object-type */
declare module "../engine/vocabulary.js" {
  interface KnownKinds extends Record<Kind, true> {}
  interface KnownReasons extends Record<keyof typeof reasons, true> {}
}
