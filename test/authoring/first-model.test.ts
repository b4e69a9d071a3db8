import assert from 'node:assert/strict';
import { TextDocument } from 'langium';
import type { TextEdit } from 'vscode-languageserver-protocol';
import { useClient } from '../server/support/client.js';
import { act, apply, completions, errorsOf } from './support/editing.js';

describe('a new user', () => {
  const client = useClient();

  it('turns an empty file into a verified model with completion, quick fixes and the messages', async () => {
    const document = await client().open('');
    const end = () => TextDocument.create('', '', 0, document.text).positionAt(document.text.length);
    const messageOf = (wanted: string) => document.diagnostics.find(({ code }) => code === wanted)?.message ?? '';

    /** Picks a suggestion, and types over its placeholders in order. */
    async function pick(label: string, typed: string[], position = end()) {
      const item =
        (await completions(document, position)).find((candidate) => candidate.label === label) ?? assert.fail(`No ${label}`);
      const { range, newText } = item.textEdit as TextEdit;
      const filled = newText.replace(/\$\{(\d)[^}]*\}|\$0/g, (_, stop) => typed[stop - 1] ?? '');
      await apply(document, [{ range, newText: filled }]);
    }

    await pick('state', ['debate']);
    await pick('when', ['yes > against', 'passed'], { line: 1, character: 2 });
    await act(document, 'yes', /Declare the action 'yes'/);
    await act(document, '> |against', /Declare the action 'against'/);
    await act(document, 'passed', /Declare the state 'passed'/);
    assert.match(messageOf('gap'), /with all agents idle, no guard holds/);
    await act(document, 'gap', /otherwise -> debate/);

    document.replace('state passed {', 'state passed {\n  ');
    await pick('labels', ['adopted'], { line: document.positionOf('state passed').line + 1, character: 2 });
    await act(document, 'unknown-name', /Declare the proposition 'adopted'/);
    assert.match(messageOf('no-checks'), /check/);

    document.setText(`${document.text}\n`);
    await pick('check', ['majority', '3', '2', 'F', '']);
    await pick('adopted', []);
    assert.deepEqual(errorsOf(document), []);
    document.save();
    await document.verified();
    // Three in favour outvote two against.
    assert.deepEqual(document.statuses, { majority: 'passed' });
    assert.equal(
      document.text,
      `actions yes, against
props adopted

state debate {
  when yes > against -> passed
  otherwise -> debate
}
state passed {
  labels adopted
  otherwise -> passed
}
check majority: <<3, 2>> F adopted`,
    );
  });
});
