// Gathers the licences of the packages that end up in the bundles.
import { readdirSync, readFileSync } from 'node:fs';
import { graphvizVersion } from '@viz-js/viz';

/** Z3 is copied into dist/, not bundled, so esbuild may never see it. */
const folders = new Set(['node_modules/z3-solver']);

/** Notes each package that gives code to an output. It needs esbuild's `metafile` option. */
export const licensesPlugin = {
  name: 'licenses',
  setup(build) {
    build.onEnd(({ metafile }) => {
      for (const output of Object.values(metafile?.outputs ?? {})) {
        for (const [path, { bytesInOutput }] of Object.entries(output.inputs)) {
          const folder = /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0];
          if (folder && bytesInOutput > 0) folders.add(folder);
        }
      }
    });
  },
};

export function thirdPartyLicenses() {
  const notices = [...new Set([...folders].map(noticeOf))].sort();
  const opening = 'HDMAS contains the following software, each part under its own licence.';
  return `${[opening, ...notices, ...compiledIntoViz(), ...runtimes()].join(`\n\n${'-'.repeat(78)}\n`)}\n`;
}

function noticeOf(folder) {
  const { name, version, license, author } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|copying|notice|third-?party-?notices)/i.test(file))
    .map((file) => readFileSync(`${folder}/${file}`, 'utf8').trim());
  if (texts.length === 0) {
    // The package names its licence but does not ship the text.
    if (license !== 'MIT') throw new Error(`${name} is bundled, but has no licence file. Add its terms to scripts/licenses.js.`);
    texts.push(mit(author?.name ?? author ?? `the authors of ${name}`));
  }
  return [`${name} ${version}${license ? ` (${license})` : ''}`, ...texts].join('\n\n');
}

/** The WebAssembly of @viz-js/viz holds two libraries that are not npm packages. */
function compiledIntoViz() {
  const graphviz = `Graphviz ${graphvizVersion} (EPL-2.0), as compiled into @viz-js/viz

Copyright (c) AT&T Intellectual Property and the Graphviz authors

Graphviz is included unchanged, in object code form, under the Eclipse Public License 2.0, without warranty or
liability on the part of its contributors. The licence is at https://www.eclipse.org/legal/epl-2.0/ and in the source
code, which is available from https://graphviz.org/download/source/`;
  const expat = mit('Thai Open Source Software Center Ltd, Clark Cooper and the Expat maintainers');
  return [graphviz, `Expat (MIT), as compiled into @viz-js/viz\n\n${expat}`];
}

/** Emscripten puts its own runtime, and the C and C++ libraries, into whatever it compiles. */
function runtimes() {
  const where = 'as compiled into @viz-js/viz and z3-solver';
  return [
    `Emscripten runtime (MIT), ${where}\n\n${mit('2010-2014 Emscripten authors')}`,
    `musl libc (MIT), ${where}\n\n${mit('2005-2020 Rich Felker, et al.')}`,
    `LLVM libc++, libc++abi and compiler-rt (Apache-2.0 WITH LLVM-exception), ${where}\n\nThe licence is at https://llvm.org/LICENSE.txt`,
  ];
}

function mit(holder) {
  const ours = readFileSync('LICENSE', 'utf8');
  return `Copyright (c) ${holder}\n\n${ours.slice(ours.indexOf('Permission is hereby granted')).trim()}`;
}
