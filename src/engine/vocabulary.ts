/** Words that an editor should complete. The engine has none: the default language adds its own. */

/* eslint-disable @typescript-eslint/no-empty-object-type */
export interface KnownKinds {}
export interface KnownReasons {}

/** Any string will do, but a plain `string` would swallow the known ones. */
type Open<Known> = (keyof Known & string) | (string & {});

export type VariableKind = Open<KnownKinds>;
export type Reason = Open<KnownReasons>;
