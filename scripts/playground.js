// Builds the playground from dist/ as a static site, and serves it on the loopback address unless --build is given.
import { build, context } from 'esbuild';
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { tsImport } from 'tsx/esm/api';
import { thirdPartyLicenses } from './licenses.js';
import { web } from './web.js';

const SITE = '.cache/playground';
const { values } = parseArgs({ options: { build: { type: 'boolean' }, port: { type: 'string' } } });

rmSync(SITE, { recursive: true, force: true });
cpSync('packages/playground/site', SITE, { recursive: true });
cpSync('packages/extension/media/file.svg', `${SITE}/icon.svg`);
for (const path of ['web', 'z3/wasm', 'view.js', 'view.css', 'examples.json'])
  cpSync(`dist/${path}`, `${SITE}/${path}`, { recursive: true, filter: (file) => !/(\.cjs(\.js)?|package\.json)$/.test(file) });
writeFileSync(`${SITE}/shared.css`, (await tsImport('../packages/report/src/styles.ts', import.meta.url)).SHARED_STYLES);

const page = { ...web, outdir: `${SITE}/page` };
await build({ ...page, entryPoints: ['packages/playground/src/main.ts'], format: 'esm', splitting: true });
await build({ ...page, entryPoints: ['packages/playground/src/frame.ts'] });
writeFileSync(
  `${SITE}/THIRD-PARTY-LICENSES.txt`,
  `${thirdPartyLicenses()}\n${readFileSync('dist/THIRD-PARTY-LICENSES.txt', 'utf8')}`,
);

console.log(`The site is in ${SITE}.`);
if (!values.build) {
  const server = await context({});
  const { port } = await server.serve({ servedir: SITE, host: '127.0.0.1', ...(values.port && { port: Number(values.port) }) });
  console.log(`It is served at http://127.0.0.1:${port}/ until you press Ctrl+C.`);
}
