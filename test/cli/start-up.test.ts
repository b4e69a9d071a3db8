import assert from 'node:assert/strict';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { compileScript } from '../../packages/cli/src/script.js';
import { ROOT } from './support/command.js';

describe('start-up', () => {
  it('has bytecode that V8 accepts, though the run that saved it changed a setting', () =>
    assert.equal(compileScript(pathToFileURL(join(ROOT, 'dist/check.cjs'))).cachedDataRejected, false));
});
