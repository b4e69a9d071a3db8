import { CLI, ROOT } from './support/command.js';
import { assertServes } from './support/lsp.js';

describe('hdmas lsp', () => {
  it('takes the flags that clients add', () =>
    assertServes(process.execPath, [CLI, 'lsp', '--stdio', '--clientProcessId', `${process.pid}`], ROOT));
  it('speaks on standard input and output by default', () => assertServes(process.execPath, [CLI, 'lsp'], ROOT));
});
