import { create } from 'xmlbuilder2';
import { explanationText } from './explanation-text.js';
import { place, span, tally, type CheckRun, type FileRun } from './run.js';

type Element = ReturnType<typeof create>;

/**
 * JUnit XML: a suite for each file and a case for each check. Dashboards show a skipped case as harmless, so an
 * undecided check, a withheld one and an error in the file are each a case in error. Without `places`, a case has no `file`
 * and `line`, which the schema of Jenkins' xUnit plugin rejects.
 */
export function junitReport(files: readonly FileRun[], { places = true } = {}): string {
  const document = create({ version: '1.0', encoding: 'UTF-8', invalidCharReplacement: '\uFFFD' });
  const suites = document.ele('testsuites', { name: 'hdmas', ...counts(files) });
  for (const file of files) addSuite(suites, file, places);
  return `${document.end({ prettyPrint: true })}\n`;
}

function counts(files: readonly FileRun[]): Record<string, number | string> {
  const { pass, fail, unknown, withheld, errors } = tally(files);
  const inError = unknown + withheld + errors;
  const seconds = files.flatMap(({ checks }) => checks).reduce((sum, check) => sum + check.seconds, 0);
  return { tests: pass + fail + inError, failures: fail, errors: inError, time: seconds.toFixed(3) };
}

function addSuite(suites: Element, file: FileRun, places: boolean): void {
  const suite = suites.ele('testsuite', { name: literal(file.path), ...counts([file]) });
  const addCase = (name: string, { line, time }: { line?: number; time?: string } = {}): Element =>
    suite.ele('testcase', {
      name: literal(name),
      classname: literal(file.path),
      ...(places && { file: literal(file.path), line }),
      time,
    });

  for (const { code, message, range } of file.diagnostics.filter(({ severity }) => severity === 'error')) {
    addCase(`${code} at ${place(file.path, range)}`, { line: span(range).line }).ele('error', {
      type: code,
      message: literal(message),
    });
  }
  for (const check of file.checks) {
    const { name, status, summary } = check.result;
    const testCase = addCase(name, { line: span(check.info.range).line, time: check.seconds.toFixed(3) });
    const message = literal(summary);
    if (status === 'pass') testCase.ele('system-out').txt(details(check));
    else if (status === 'fail') testCase.ele('failure', { type: 'check-failed', message }).txt(details(check));
    else testCase.ele('error', { type: 'check-undecided', message }).txt(details(check));
  }
  for (const name of file.withheld) {
    addCase(name).ele('error', { type: 'withheld', message: 'An error in the file kept this check from running.' });
  }
}

function details({ info, result, explanation }: CheckRun): string {
  const reasons = explanation && 'claim' in explanation ? [explanationText(explanation)] : [];
  return literal([info.formula, result.summary, ...(result.notes ?? []), ...reasons].join('\n'));
}

/** xmlbuilder2 leaves alone whatever looks like an entity, so `&lt;` in a path would be read back as `<`. */
function literal(text: string): string {
  return text.replaceAll('&', '&amp;');
}
