// Bundles the product into dist/. Nothing there needs node_modules.
import { build } from 'esbuild';
import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { writeDeclarations } from './declarations.js';
import { licensesPlugin, thirdPartyLicenses } from './licenses.js';
import { web } from './web.js';

const common = {
  bundle: true,
  logLevel: 'warning',
  target: 'node20',
  platform: 'node',
  metafile: true,
  plugins: [licensesPlugin],
};

/** CommonJS has no `import.meta`. */
const asCommonJs = {
  format: 'cjs',
  define: { 'import.meta.url': 'moduleUrl' },
  banner: { js: "const moduleUrl = require('node:url').pathToFileURL(__filename).href;" },
};

/** Programs that Node runs. They share chunks, and each loads only those that it uses. */
const programs = {
  main: 'packages/cli/src/main.ts',
  library: 'packages/api/src/library.ts',
  'z3/process': 'packages/solver/src/z3-process.ts',
  'server/host': 'packages/server/src/workers/host.ts',
  'server/thread': 'packages/server/src/workers/thread.ts',
  graphviz: 'packages/report/src/graphviz-thread.ts',
};

const workers = {
  server: 'packages/server/src/web-server.ts',
  checker: 'packages/server/src/workers/web-worker.ts',
  solver: 'packages/solver/src/z3-worker.ts',
  layout: 'packages/report/src/graphviz-worker.ts',
};

/** What `check` loads only when it needs it, by the name that it imports. Each becomes a script of its own. */
const seldomNeeded = {
  '#report/junit': { in: 'packages/report/src/junit.ts', out: 'junit' },
  '#report/csv': { in: 'packages/report/src/csv.ts', out: 'csv' },
  './diagnostic.js': { in: 'packages/cli/src/terminal/diagnostic.ts', out: 'diagnostic' },
  tinyglobby: { in: 'tinyglobby', out: 'glob' },
};

/** What Langium takes from the Language Server Protocol. An `export *` of CommonJS would keep all of Langium in the bundle. */
const narrowed = {
  'vscode-languageserver-protocol': `export { ResponseError } from 'vscode-jsonrpc/lib/common/messages.js';
    export const LSPErrorCodes = { ServerCancelled: -32802, RequestFailed: -32803 };`,
  'vscode-jsonrpc/lib/common/events.js': "export { Emitter, Event } from 'vscode-jsonrpc/lib/common/events.js';",
  'vscode-jsonrpc/lib/common/cancellation.js':
    "export { CancellationToken, CancellationTokenSource } from 'vscode-jsonrpc/lib/common/cancellation.js';",
};

/** Leaves out what `check` need not load: the other commands, Commander's means to run one as a process, and most of the protocol. */
const onlyCheckPlugin = {
  name: 'only-check',
  setup(build) {
    build.onResolve({ filter: /./ }, ({ kind, path }) => {
      if (kind !== 'dynamic-import') return undefined;
      if (path.startsWith('./commands/')) return { external: true };
      return path in seldomNeeded ? { path: `./check/${seldomNeeded[path].out}.cjs`, external: true } : undefined;
    });
    build.onResolve({ filter: /^node:child_process$/ }, ({ path, importer }) =>
      importer.includes('commander') ? { path, namespace: 'nothing' } : undefined,
    );
    build.onLoad({ filter: /./, namespace: 'nothing' }, () => ({ contents: '' }));
    build.onResolve({ filter: /^vscode-/, namespace: 'file' }, ({ path }) =>
      path in narrowed ? { path, namespace: 'narrowed' } : undefined,
    );
    build.onLoad({ filter: /./, namespace: 'narrowed' }, ({ path }) => ({ contents: narrowed[path], resolveDir: '.' }));
  },
};

rmSync('dist', { recursive: true, force: true });
await build({
  ...common,
  entryPoints: programs,
  outdir: 'dist',
  format: 'esm',
  splitting: true,
  chunkNames: 'chunks/[name]-[hash]',
  // Bundled CommonJS libraries ask for Node's own modules through `require`.
  banner: { js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);" },
});

// The command, and `hdmas check` as one script that it can load from bytecode. Node starts a CommonJS script sooner.
await build({ ...common, ...asCommonJs, entryPoints: ['packages/cli/src/launcher.ts'], outfile: 'dist/cli.cjs' });
// The released path of the command.
writeFileSync('dist/cli.js', "#!/usr/bin/env node\nimport './cli.cjs';\n", { mode: 0o755 });
await build({
  ...common,
  entryPoints: [programs.main],
  outfile: 'dist/check.cjs',
  format: 'cjs',
  minify: true,
  supported: { 'dynamic-import': false },
  lineLimit: 160,
  define: { 'import.meta.url': 'moduleUrl' },
  banner: { js: "(function (require, moduleUrl) { 'use strict';" },
  footer: { js: '})' },
  plugins: [...common.plugins, onlyCheckPlugin],
});

// V8 reads a script twice as fast if it is all ASCII, and esbuild leaves regular expressions as they are.
const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
writeFileSync('dist/check.cjs', readFileSync('dist/check.cjs', 'utf8').replace(/[\x80-\uFFFF]/g, escaped));
await build({
  ...common,
  entryPoints: Object.values(seldomNeeded),
  outdir: 'dist/check',
  outExtension: { '.js': '.cjs' },
  ...asCommonJs,
});

// The model view's script and styles, which run in a webview.
await build({
  ...common,
  entryPoints: { view: 'packages/extension/src/view/webview/main.ts' },
  outdir: 'dist',
  platform: 'browser',
  target: 'es2023',
  minify: true,
});

// VS Code loads an extension as CommonJS.
await build({
  ...common,
  entryPoints: ['packages/extension/src/main.ts'],
  outfile: 'dist/extension.cjs',
  ...asCommonJs,
  external: ['vscode'],
});

// What runs in a browser: the workers, and the extension.
await build({ ...web, entryPoints: workers, outdir: 'dist/web' });
await build({
  ...web,
  entryPoints: ['packages/extension/src/web-main.ts'],
  outfile: 'dist/web/extension.cjs',
  format: 'cjs',
  external: ['vscode'],
});

// The manifest must name a .cjs file, or newer VS Codes take it for an ES module. They then fetch it with .js appended.
copyFileSync('dist/web/extension.cjs', 'dist/web/extension.cjs.js');

const examples = readdirSync('examples').filter((file) => file.endsWith('.hdmas'));
const gallery = examples.map((file) => [file.replace(/\.hdmas$/, ''), readFileSync(`examples/${file}`, 'utf8')]);
writeFileSync('dist/examples.json', JSON.stringify(gallery));

// Z3's threads load its script by path, as CommonJS, so it cannot be bundled.
mkdirSync('dist/z3/wasm', { recursive: true });
for (const file of ['z3-built.js', 'z3-built.wasm']) {
  copyFileSync(`node_modules/z3-solver/build/${file}`, `dist/z3/wasm/${file}`);
}
writeFileSync('dist/z3/wasm/package.json', '{ "type": "commonjs" }\n');

writeDeclarations('dist/types');

// Without bytecode the command is only slower, so a rehearsal that fails does not fail the build.
const rehearsal = await build({ ...common, entryPoints: ['packages/cli/src/rehearsal.ts'], format: 'cjs', write: false });
spawnSync(process.execPath, ['--input-type=commonjs', '-', 'check', 'examples/fortress.hdmas', 'examples/bft-fork.hdmas'], {
  input: rehearsal.outputFiles[0].text,
  timeout: 60_000,
});

// Last, when every bundle has been seen.
writeFileSync('dist/THIRD-PARTY-LICENSES.txt', thirdPartyLicenses());
