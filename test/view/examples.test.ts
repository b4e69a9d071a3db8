import assert from 'node:assert/strict';
import { Verifier } from '#api';
import { examplesToOffer } from '../../packages/extension/src/examples.js';

describe('the example picker', () => {
  it('has the starter, then the examples from easy to hard, and last any that it does not know', () => {
    const texts = new Map([
      ['six-states', ''],
      ['airport', '// Planes wait\n// for a runway. More follows.\n'],
      ['apache-vote', ''],
    ]);
    const offered = examplesToOffer(texts);
    assert.deepEqual(
      offered.map(({ label }) => label),
      ['Blank model', 'apache-vote', 'six-states', 'airport'],
    );
    assert.equal(offered[3].detail, 'Planes wait for a runway.');
  });

  it('starts with a model that has no diagnostic, and passes', async () => {
    const verifier = new Verifier();
    try {
      const file = await verifier.load(examplesToOffer(new Map())[0].content);
      assert.deepEqual([file.diagnostics, (await file.check(file.checks[0].name)).status], [[], 'pass']);
    } finally {
      await verifier.dispose();
    }
  });
});
