// How esbuild bundles for a browser. An import of one of Node's modules fails there.
import { licensesPlugin } from './licenses.js';

export const web = {
  bundle: true,
  logLevel: 'warning',
  platform: 'browser',
  target: 'es2023',
  minify: true,
  // Chevrotain and Langium read the names of classes.
  keepNames: true,
  alias: { 'csv-stringify/sync': 'csv-stringify/browser/esm/sync', linkedom: 'linkedom/worker' },
  metafile: true,
  plugins: [licensesPlugin],
};
