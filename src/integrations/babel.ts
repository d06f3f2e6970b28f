/** `alphacopy/babel`: a Babel plugin, and a helper for the authors of plugins. */
export { copyPath } from "./babel/copy-path.js";
export { alphacopy as default } from "./babel/plugin.js";
export type { BabelOptions } from "./babel/rename.js";
