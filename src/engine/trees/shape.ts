/** What it takes to read a family of trees, whatever they mean. `LanguageDefinition` explains each. */
import type { Place } from "../errors.js";
import type { Fields, Kind } from "./nodes.js";

export type Aliases = Readonly<Record<string, readonly Kind[]>>;

export interface TreeShape {
  readonly name: string;
  readonly kindOf: (value: Fields) => Kind | undefined;
  readonly aliases: Aliases;
  readonly children: (fields: readonly string[], kind: Kind) => readonly string[];
  readonly backLinks: readonly string[];
  readonly shared: readonly string[];
  readonly comments: readonly string[];
  readonly isLayout: (field: string, value: unknown) => boolean;
  readonly plainData: boolean;
  readonly create: (node: Fields, copy: <T>(child: T) => T) => object | undefined;
  readonly place: (node: Fields) => Place | undefined;
}
