/**
 * What the pipeline tells its users: the library, the command line and the editor. These files import only each other,
 * and all of their data survives JSON.
 */
export type * from './types/basics.js';
export type * from './types/diagnostics.js';
export type * from './types/explanations.js';
export type * from './types/file.js';
export type * from './types/graph.js';
export type * from './types/play.js';
export type * from './types/results.js';
