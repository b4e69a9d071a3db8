import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { DiagnosticSeverity } from 'vscode-languageserver-protocol';
import { commands, ResultsRequest } from '#server/protocol';
import { CLI, Client, useClient } from './support/client.js';
import { door, example, tower } from './support/models.js';

describe('the server', () => {
  const client = useClient();

  describe('on save', () => {
    for (const name of readdirSync('examples').filter((file) => file.endsWith('.hdmas'))) {
      it(`meets every expectation of ${name}`, async () => {
        const document = await client().open(example(name.replace('.hdmas', '')));
        document.save();
        const { checks } = await document.verified();
        assert.ok(checks.length > 0);
        assert.deepEqual(
          checks.filter(({ status }) => status !== 'passed'),
          [],
        );
        assert.deepEqual(
          document.diagnostics.filter(({ severity }) => severity === DiagnosticSeverity.Error),
          [],
        );
        await document.close();
      });
    }

    it('finds the states that the paper gives, as the command line does', async () => {
      const document = await client().open(example('six-states'));
      await document.execute(commands.checkAll);
      const results = await document.ask(ResultsRequest);
      assert.deepEqual(results.find(({ name }) => name === 'nested')?.states, ['s1', 's4', 's5', 's6']);
      const printed = spawnSync(process.execPath, [CLI, 'check', 'examples/six-states.hdmas', '--json'], { encoding: 'utf8' });
      const essence = ({ name, status, states }: (typeof results)[number]) => ({ name, status, states });
      assert.deepEqual(results.map(essence), JSON.parse(printed.stdout).files[0].checks.map(essence));
    });

    it('reports a failed check at its name', async () => {
      const document = await client().open(door);
      document.save();
      await document.verified();
      assert.deepEqual(document.statuses, { enough: 'passed', few: 'failed', fewest: 'passed' });
      const [{ code, severity, range, message }, ...others] = document.diagnostics;
      assert.deepEqual([code, severity, others], ['check-failed', DiagnosticSeverity.Error, []]);
      assert.deepEqual(range, { start: document.positionOf('few:'), end: document.positionOf('few|:') });
      assert.match(message, /^few failed: .*shut/);
    });

    it('verifies the text that was saved, even straight after an edit', async () => {
      const document = await client().open(door);
      document.replace('<<3, 4>>', '<<4, 4>>');
      document.save();
      await document.verified();
      assert.equal(document.statuses.few, 'passed');
    });
  });

  describe('while typing', () => {
    it('publishes an overlap with its witness, and points at the other guard', async () => {
      const document = await client().open(door.replace('otherwise -> shut', 'when push < hold + 2 -> shut'));
      const overlap = document.diagnostics.find(({ code }) => code === 'overlap');
      assert.deepEqual([overlap?.data.state, overlap?.data.witness], ['shut', { push: 1 }]);
      assert.equal(overlap?.relatedInformation?.[0].location.uri, document.uri);
      assert.equal(document.state.phase, 'invalid');
    });

    it('passes on what a quick fix needs', async () => {
      const document = await client().open(door.replace('-> ajar', '-> agar'));
      assert.equal(document.diagnostics.find(({ code }) => code === 'unknown-name')?.data.suggestion, 'ajar');
    });

    it('runs no check', async () => {
      const document = await client().open(door);
      assert.deepEqual(Object.values(document.statuses), ['unchecked', 'unchecked', 'unchecked']);
    });

    it('carries on after text past a limit, and after text that is not a model', async () => {
      const document = await client().open(`const a = ${'('.repeat(5000)}1${')'.repeat(5000)}`);
      assert.deepEqual(document.codes, ['limit']);
      for (const text of ['', '\0\0\0', 'check', 'param', 'state', 'check [']) {
        document.setText(text);
        assert.notDeepEqual(await document.analysed(), [], JSON.stringify(text));
        assert.equal((await document.titles()).filter((title) => title.includes('passed')).length, 0);
      }
      document.setText(door);
      assert.deepEqual(await document.analysed(), []);
    });
  });

  describe('lenses', () => {
    it('carry the note that qualifies a pass, as the diagnostic of a failure names the part that fails', async () => {
      // Nobody pushes, so the door stays shut without any guard.
      const document = await client().open(`${door}check idle: <<3, 0>> G !open\ncheck both: enough && few`);
      await document.execute(commands.checkAll);
      const [verdict] = await document.lenses('check idle');
      assert.equal(verdict.title, '✓ passed: holds at shut · It holds even with no agents of ours');
      await client().until(() => document.diagnostics.some(({ message }) => message.endsWith('The part that fails is few')));
    });

    it('run one check, and then show its verdict', async () => {
      const document = await client().open(door);
      assert.deepEqual(await document.titles(), ['Check all', 'Check', 'Check', 'Check', 'Try another value']);
      const refreshes = client().refreshes;
      await document.click('check few:', /^Check$/);
      assert.deepEqual(document.statuses, { enough: 'unchecked', few: 'failed', fewest: 'unchecked' });
      assert.match((await document.titles('check few:')).join('|'), /^✗ failed: .*\|Why\?$/);
      assert.deepEqual(await document.titles('// A door'), ['Check all', '✗ 1 failed, 2 not checked']);
      assert.ok(client().refreshes > refreshes);
    });

    it('say what holds and fails at each state', async () => {
      const document = await client().open(door);
      await document.click('// A door', /Check all/);
      assert.deepEqual(await document.titles('state shut'), ['true here: enough · fewest = 4 · false here: few']);
      assert.deepEqual(await document.titles('state ajar'), ['fewest = none · false here: enough, few']);
    });

    it('summarise a family of states, and one of checks', async () => {
      const document = await client().open(tower);
      await document.execute(commands.checkAll);
      assert.deepEqual(await document.titles('state floor'), [
        'true in all 4: reached · true in some: alone (1 of 4), climbers (9 of 12)',
      ]);
      const [summary, why] = await document.lenses('check climbers');
      assert.equal(summary.title, '✗ 1 failed, 2 passed');
      assert.deepEqual(why.arguments, [document.uri, 'climbers[0]']);
    });

    it('run a check that has no name', async () => {
      const document = await client().open(door.replace('few: ', ''));
      await document.click('check <<3', /^Check$/);
      assert.equal(document.statuses['#2'], 'failed');
    });

    it('use only commands that the server offers', async () => {
      const document = await client().open(door);
      await document.execute(commands.tryValue, 'guards', '4');
      const offered = client().capabilities.executeCommandProvider?.commands ?? [];
      assert.deepEqual(
        (await document.lenses()).filter(({ command }) => !offered.includes(command)),
        [],
      );
    });
  });

  describe('trying a value', () => {
    it('runs the checks with it, and says so until it is reset', async () => {
      const document = await client().open(door);
      await document.execute(commands.tryValue, 'guards', '3');
      assert.equal(document.statuses.enough, 'failed');
      assert.deepEqual(await document.titles('param guards'), ['⚠ Trying guards = 3 in place of 5', 'Reset']);
      assert.match(document.diagnostics[0].message, /^enough failed with guards = 3: /);
      await document.click('param guards', /Reset/);
      assert.equal(document.statuses.enough, 'passed');
      assert.deepEqual(await document.titles('param guards'), ['Try another value']);
    });

    it('offers values to a client that cannot ask for one', async () => {
      const document = await client().open(door);
      client().choose = (choices) => choices.find((choice) => choice === '2');
      await document.click('param guards', /Try/);
      assert.deepEqual(document.state.overrides, { guards: '2' });
    });

    it('refuses what is no number of agents, or no parameter', async () => {
      const document = await client().open(door);
      for (const value of ['-1', '2.5', 'many', '', 2 ** 60]) {
        await assert.rejects(document.execute(commands.tryValue, 'guards', value), /natural number/);
      }
      await assert.rejects(document.execute(commands.tryValue, 'hold', '1'), /no parameter hold/);
      assert.deepEqual(document.state.overrides, {});
    });

    it('lasts through a syntax error, and ends with a message when the parameter goes', async () => {
      const document = await client().open(door);
      await document.execute(commands.tryValue, 'guards', '3');
      document.replace('param guards', 'para guards');
      await document.analysed();
      assert.deepEqual([document.state.phase, document.state.overrides], ['invalid', { guards: '3' }]);
      document.setText(door.replaceAll('guards', 'porters'));
      await document.until(({ phase }) => phase === 'ready');
      assert.deepEqual(document.state.overrides, {});
      assert.match(client().messages.at(-1) ?? '', /written values are in force again/);
    });
  });

  describe('commands', () => {
    it('explain a check in a message', async () => {
      const document = await client().open(door);
      await document.execute(commands.check, 'few');
      const text = await document.click('check few:', /Why/);
      assert.match(text, /4 push/);
      assert.equal(client().messages.at(-1), text);
    });

    it('give a formula as LaTeX', async () => {
      const document = await client().open(door);
      assert.match(await document.execute<string>(commands.latex, 'few'), /\\langle.*3.*4.*\\rangle.*G.*\\(neg|lnot)/);
    });

    it('name what is wrong with a call', async () => {
      const document = await client().open(door);
      await assert.rejects(document.execute(commands.check, 'nothing'), /no check nothing/);
      await assert.rejects(document.execute('hdmas.nothing'), /no command hdmas.nothing/);
      await document.close();
      await assert.rejects(document.execute(commands.checkAll), /not an open/);
    });
  });
});

describe('settings', () => {
  const client = useClient({
    settings: { verifyOnSave: false, lenses: { states: false } },
    initializationOptions: { explainCommand: 'show' },
  });

  it('turn off verification on save, and turn it on again', async () => {
    const document = await client().open(door);
    document.save();
    await document.execute(commands.check, 'few');
    assert.deepEqual(document.statuses, { enough: 'unchecked', few: 'failed', fewest: 'unchecked' });
    assert.deepEqual(await document.titles('state shut'), []);
    assert.equal((await document.lenses('check few:'))[1].command, 'show');
    await client().configure({ verifyOnSave: true });
    document.save();
    await document.verified();
  });

  it('hide every lens but the one that says a value is being tried', async () => {
    const document = await client().open(door);
    await client().configure({ lenses: { checks: false, states: false, parameters: false } });
    await document.execute(commands.tryValue, 'guards', '3');
    assert.deepEqual(await document.titles(), ['⚠ Trying guards = 3: reset']);
  });

  it('are not needed, and nor is any capability', async () => {
    const plain = await Client.start({ capabilities: {} });
    try {
      const document = await plain.open(door);
      document.save();
      await document.verified();
      assert.deepEqual([document.codes, plain.refreshes, plain.progress, plain.log], [['check-failed'], 0, [], '']);
    } finally {
      await plain.stop();
    }
  });
});
