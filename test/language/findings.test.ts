import assert from 'node:assert/strict';
import { Verifier } from '#api';
import { describeFindings } from '#language';
import { assertMarks, loadClean, unmark } from './support/marks.js';

describe('findings of the determinism check', () => {
  const verifier = new Verifier();
  after(() => verifier.dispose());

  const file = (states: string) => `actions x, y\n${states}\nstate a { otherwise -> a }\nstate b { otherwise -> a }\ncheck true`;
  async function found(states: string, kind: string, message: string) {
    const { diagnostics } = await verifier.load(unmark(file(states)).text);
    assertMarks(file(states), kind, message, diagnostics);
    return diagnostics.find(({ code }) => kind.endsWith(code));
  }

  it('overlap: gives the witness and points at both guards', async () => {
    const { state, witness } = await found(
      'state s { ‹when x > 5 -> a›  «‹when y > 4 -> b›»  otherwise -> s }',
      'overlap',
      'with x = 6 and y = 5, both a and b follow',
    );
    assert.deepEqual([state, witness], ['s', { x: 6, y: 5 }]);
  });

  it('overlap: two `otherwise` lines with different targets', () =>
    found('state s { otherwise -> a  «otherwise -> b» }', 'overlap', 'with all agents idle'));

  it('gap: is told once for a family', async () => {
    const { state, witness } = await found(
      'state «s»[i in 1..500] { when x < i -> a }',
      'gap',
      'In s[1], with x = 1, no guard holds',
    );
    assert.deepEqual([state, witness], ['s[1]', { x: 1 }]);
  });

  it('gap: a witness beyond 2^53 is a string', async () => {
    assert.deepEqual((await found('state «s» { when y < 9007199254740993 -> a }', 'gap', 'y = 9007199254740993')).witness, {
      y: '9007199254740993',
    });
  });

  it('out-of-range: a target outside its family, if its guard can hold', () =>
    found(
      'state s[i in 0..2] { when x > 1 -> «s[i + 1]»  otherwise -> a }',
      'out-of-range',
      'There is no `s[3]`: its index runs from 0 to 2. In s[2], with x = 2',
    ));

  it('no error for a target outside its family whose guard cannot hold', async () => {
    const { diagnostics } = await verifier.load(
      file(
        'state s[i in 0..2] { when x + i < 2 -> s[i + 1]  when y + i >= 2 && x + i >= 2 -> b  otherwise -> s[i == 2 ? 3 : i] }',
      ),
    );
    assert.deepEqual(diagnostics, []);
  });

  it('dead-transition: only if it is dead in every member', () =>
    found(
      'state s[i in 0..2] { when i == 2 && x > 0 -> b  «when i > 2 -> a»  «when 2 * x == 2 * y + 1 -> a»  otherwise -> s[2] }',
      'warning dead-transition',
      'in any member of `s`',
    ));

  it('unreachable-state: a family only if no member is reached', () =>
    found(
      'state s[i in 0..2] { otherwise -> b }\nstate «t»[i in 0..2] { otherwise -> a }',
      'hint unreachable-state',
      'No play from `s[0]` reaches any member of `t`',
    ));

  it('undecided: names the state and the reason', () => {
    const marked = file('state «s» { otherwise -> a }');
    const findings = {
      faults: [{ kind: 'undecided', state: 0, reason: 'the time ran out' } as const],
      liveSites: undefined,
      unreachable: [],
    };
    assertMarks(
      marked,
      'undecided',
      'exactly one successor: the time ran out.',
      describeFindings(loadClean(unmark(marked).text), findings),
    );
  });
});
