import assert from 'node:assert/strict';
import { cpSync, existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import spawn from 'cross-spawn';
import { ROOT, scratchFolders } from '../cli/support/command.js';
import { assertServes } from '../cli/support/lsp.js';
import { FAMILY, NEEDS_Z3 } from '../cli/support/models.js';

/** Without what `npm test` or a git hook sets, which would point the commands back at this checkout. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(npm_(package|lifecycle|config_(local_)?prefix)|GIT_)/.test(name)),
);

/** On Windows, npm and an installed command are .cmd files, which Node's own `spawn` does not start. */
function run(cwd: string, command: string, ...args: string[]): string {
  // As npm 12 has it by default.
  const options = { cwd, env: { ...env, npm_config_allow_git: 'none' }, encoding: 'utf8', timeout: 540_000 };
  const { status, error, stdout, stderr } = spawn.sync(command, args, options);
  assert.equal(status, 0, error ?? stdout + stderr);
  return stdout;
}

const CONSUMER = `import { check, explain, InputError, load, type CheckResult } from 'hdmas';
const file = await load(${JSON.stringify(FAMILY)});
const result: CheckResult = await file.check('curve[1]');
const { status } = await check(${JSON.stringify(NEEDS_Z3)});
const why = await explain(file.text, 'curve[1]');
// @ts-expect-error The types are real ones, not \`any\`.
const refused = await check(file.text, { checks: ['nothing'], nonsense: true }).catch((error) => error instanceof InputError);
console.log(JSON.stringify([result.initial, status, 'claim' in why, refused]));
`;

describe('installing outside the checkout', function () {
  this.timeout(600_000);
  const folder = scratchFolders();

  /** Packing runs the build, so it is done on a copy: other tests are using this checkout's dist/. */
  function copyOfSources() {
    const copy = folder();
    const paths = run(ROOT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard').split('\0');
    for (const path of paths.filter((path) => path && existsSync(join(ROOT, path)))) cpSync(join(ROOT, path), join(copy, path));
    return copy;
  }

  function tarball() {
    const copy = copyOfSources();
    symlinkSync(join(ROOT, 'node_modules'), join(copy, 'node_modules'), 'junction');
    run(copy, 'npm', 'pack');
    return join(
      copy,
      readdirSync(copy).find((name) => name.endsWith('.tgz')),
    );
  }

  function gitUrl() {
    const copy = copyOfSources();
    run(copy, 'git', 'init', '--quiet');
    run(copy, 'git', 'add', '--all');
    run(
      copy,
      'git',
      '-c',
      'user.name=test',
      '-c',
      'user.email=test@example.invalid',
      '-c',
      'commit.gpgsign=false',
      'commit',
      '-m',
      'Test',
    );
    return `git+${pathToFileURL(copy)}`;
  }

  for (const [name, source] of Object.entries({ 'a tarball': tarball, 'a git URL': gitUrl })) {
    describe(`from ${name}`, () => {
      let project: string;
      const command = () => join(project, 'node_modules/.bin/hdmas');
      const installed = (path = '') => join(project, 'node_modules/hdmas', path);
      before(() => {
        project = folder({ 'package.json': '{ "type": "module" }', 'm.hdmas': NEEDS_Z3, 'consumer.ts': CONSUMER });
        const flags = source === gitUrl ? ['--allow-git=all'] : [];
        run(project, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', ...flags, source());
      });

      it('checks and draws', () => {
        assert.match(run(project, command(), 'check', installed('examples/fortress.hdmas')), /\n6 passed/);
        assert.match(run(project, command(), 'graph', 'm.hdmas', '--format', 'svg'), /<svg/);
      });

      it('runs its own Z3', () => {
        const [{ status, stats }] = JSON.parse(run(project, command(), 'check', 'm.hdmas', '--stats', '--json')).files[0].checks;
        assert.deepEqual([status, stats.solverCalls > 0], ['pass', true]);
      });

      it('serves an editor', () => assertServes(command(), ['lsp', '--stdio'], project));

      it('is a typed library that lets its caller exit', () => {
        run(
          project,
          process.execPath,
          join(ROOT, 'node_modules/typescript/bin/tsc'),
          '--strict',
          '--module',
          'nodenext',
          '--target',
          'es2022',
          'consumer.ts',
        );
        assert.deepEqual(JSON.parse(run(project, process.execPath, 'consumer.js')), [3, 'pass', true, true]);
      });

      it('holds only what it needs, with the licences of what it bundles', () => {
        assert.deepEqual(
          readdirSync(join(project, 'node_modules')).filter((entry) => !entry.startsWith('.')),
          ['hdmas'],
        );
        assert.deepEqual(readdirSync(installed()).sort(), [
          'LICENSE',
          'README.md',
          'dist',
          'docs',
          'examples',
          'package.json',
          'syntaxes',
        ]);
        assert.deepEqual(
          readdirSync(installed('dist')).filter((entry) => /extension|view/.test(entry)),
          [],
        );
        const licenses = readFileSync(installed('dist/THIRD-PARTY-LICENSES.txt'), 'utf8');
        for (const part of ['langium', 'commander', 'z3-solver', 'Graphviz', 'Expat'])
          assert.match(licenses, new RegExp(`^${part} `, 'm'));
      });
    });
  }
});
