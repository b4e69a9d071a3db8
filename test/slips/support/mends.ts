import assert from 'node:assert/strict';
import type { Diagnostic } from '#types';
import { applied } from '../../authoring/support/editing.js';
import { load } from '../../language/support/marks.js';

export const loud = (diagnostics: readonly Diagnostic[]) => diagnostics.filter(({ severity }) => severity !== 'hint');

/** The text after a diagnostic's quick fix, or after another of its fixes. */
export function mended(text: string, { data }: Diagnostic, choice = 0) {
  assert.ok(data?.kind === 'replace', 'There is no quick fix.');
  const { range, text: newText } = [data, ...(data.others ?? [])][choice];
  return applied(text, [{ range, newText }]);
}

type Row = readonly [written: string, message: string, ...mends: string[]];

/** A test for each row: the text has just this diagnostic, and each of its fixes gives a text that has none. */
export function slips(kind: string, wrap: (text: string) => string, rows: readonly Row[]) {
  for (const [written, message, ...mends] of rows) {
    it(JSON.stringify(written), () => {
      const found = loud(load(wrap(written)).diagnostics);
      assert.deepEqual(
        found.map(({ severity, code }) => `${severity} ${code}`),
        [kind],
        JSON.stringify(found.map((diagnostic) => diagnostic.message)),
      );
      assert.ok(found[0].message.includes(message), found[0].message);
      mends.forEach((mend, choice) => {
        assert.equal(mended(wrap(written), found[0], choice), wrap(mend));
        assert.deepEqual(loud(load(wrap(mend)).diagnostics), []);
      });
    });
  }
}

/** A test for each text: it has no error and no warning. */
export function innocent(wrap: (text: string) => string, texts: readonly string[]) {
  for (const text of texts) it(`but not ${JSON.stringify(text)}`, () => assert.deepEqual(loud(load(wrap(text)).diagnostics), []));
}
