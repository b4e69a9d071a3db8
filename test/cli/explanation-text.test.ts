import assert from 'node:assert/strict';
import { explanationText } from '#report/explanation-text';

const round = (i: number) => ({
  state: `s[${i}]`,
  ours: {},
  theirs: {},
  oursText: '1 a',
  theirsText: 'all idle',
  guard: 'a >\n  0',
  next: `s[${i + 1}]`,
});

describe('an explanation as text', () => {
  it('nests reasons under their claim', () => {
    const strategy = { steps: [{ state: 'held', move: { defend: 6 }, text: '6 defend', next: ['held'] }] };
    const text = explanationText({ claim: 'Both hold.', because: [{ claim: 'One holds.', strategy, because: [] }] });
    assert.equal(text, 'Both hold.\n  One holds.\n    Strategy:\n      held: 6 defend (leads to held)');
  });

  it('keeps both ends of a long play, their numbers and the loop', () => {
    const attack = { rounds: Array.from({ length: 1000 }, (_, i) => round(i)), loopsTo: 500, ending: 'It never ends.' };
    const text = explanationText({ claim: 'It fails.', attack, because: [] });
    const shown = [...text.matchAll(/Round (\d+)/g)].map((match) => Number(match[1]));
    assert.deepEqual(shown, [1, 2, 3, 4, 5, 6, 7, 8, 997, 998, 999, 1000]);
    assert.match(text, /988 more rounds/);
    assert.match(text, /a > 0 -> s\[1000\]\n +Then back to round 501, at s\[500\]\.\n +It never ends\.$/);
  });
});
