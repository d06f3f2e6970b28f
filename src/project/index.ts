/** `alphacopy/project`: the jobs that take many files. Node only. */
export { renameFiles } from "./rename-files.js";
export type { FilesOptions, RenamedFiles } from "./rename-files.js";
