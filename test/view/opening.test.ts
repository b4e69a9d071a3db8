import assert from 'node:assert/strict';
import { URI } from 'langium';
import { openingOf } from '../../packages/extension/src/view/opening.js';

describe('showing an export', () => {
  const commands = {
    'file:///c:/models/report.html': undefined,
    'file:///home/zoë/report.html': undefined,
    'file:///c:/Users/Zoë/report.html': 'revealFileInOS',
    'file://server/share/模型.csv': 'revealFileInOS',
    'vscode-vfs://github/owner/models/report.html': 'vscode.open',
  };
  for (const [uri, command] of Object.entries(commands))
    it(`${uri} is for ${command ?? 'the system'}`, () => assert.equal(openingOf(URI.parse(uri)).command, command));
});
