/**
 * What the pipeline tells its users: the library, the command line and the editor. These files import only each other,
 * and all of their data survives JSON.
 */
export type * from './basics.js';
export type * from './diagnostics.js';
export type * from './explanations.js';
export type * from './file.js';
export type * from './graph.js';
export type * from './play.js';
export type * from './results.js';
