import type { Range } from '#types';
import { explanationText } from './explanation-text.js';
import { ruleOf } from './rules.js';
import { span, tally, type CheckRun, type FileRun, type FileDiagnostic } from './run.js';

/** SARIF 2.1.0. Code scanners show every result as an alert, so a check that passes is left out, but for its notes. */
export function sarifReport(files: readonly FileRun[], version: string, uri: (path: string) => string): string {
  const findings = files.flatMap(({ path, diagnostics, checks }) =>
    [...diagnostics, ...checks.flatMap(checkDiagnostics), ...checks.flatMap(checkNotes)].map((diagnostic) => ({
      path,
      diagnostic,
    })),
  );
  const rules = [...new Set(findings.map(({ diagnostic }) => diagnostic.code))];
  const run = {
    tool: { driver: { name: 'hdmas', version, rules: rules.map(rule) } },
    invocations: [{ executionSuccessful: tally(files).errors === 0 }],
    columnKind: 'utf16CodeUnits',
    artifacts: [...new Set(files.map(({ path }) => uri(path)))].map((address) => ({ location: { uri: address } })),
    results: findings.map(({ path, diagnostic }) => ({
      ruleId: diagnostic.code,
      ruleIndex: rules.indexOf(diagnostic.code),
      level: diagnostic.severity === 'hint' ? 'note' : diagnostic.severity,
      message: message(diagnostic.message),
      locations: [location(uri(path), diagnostic.range)],
      relatedLocations: diagnostic.related?.map((other, id) => ({
        id,
        ...location(uri(path), other.range),
        message: message(other.message),
      })),
    })),
  };
  return `${JSON.stringify({ $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] }, undefined, 2)}\n`;
}

/** With the codes and severities that the editor uses. */
function checkDiagnostics({ info, result: { name, status, summary }, explanation }: CheckRun): FileDiagnostic[] {
  if (status === 'pass') return [];
  const { range } = info;
  if (status === 'unknown')
    return [{ severity: 'warning', code: 'check-undecided', message: `${name} is undecided: ${summary}`, range }];
  const reasons = explanation && 'claim' in explanation ? `\n${explanationText(explanation)}` : '';
  return [{ severity: 'error', code: 'check-failed', message: `${name} fails: ${summary}${reasons}`, range }];
}

function checkNotes({ info: { range }, result: { name, notes = [] } }: CheckRun): FileDiagnostic[] {
  return notes.map((note) => ({ severity: 'hint', code: 'check-note', message: `${name}: ${note}`, range }));
}

/** In a SARIF message, `[text](target)` is a link and `{0}` a placeholder, so every other brace is doubled (3.11.5). */
function message(text: string): { text: string } {
  return { text: text.replaceAll('](', '] (').replace(/[{}]/g, '$&$&') };
}

/** GitHub's code scanning requires all three texts. */
function rule(id: string): object {
  const { meaning, advice } = ruleOf(id);
  return {
    id,
    shortDescription: message(meaning),
    fullDescription: message(`${meaning} ${advice}`),
    help: message(`${advice} The codes are described in the HDMAS manual, in docs/diagnostics.md and docs/command-line.md.`),
  };
}

/** GitHub requires a region, so a diagnostic of the whole file is put at its start. */
function location(uri: string, range: Range | undefined): object {
  const { line, column, endLine, endColumn } = span(range);
  const region = { startLine: line, startColumn: column, endLine, endColumn };
  return { physicalLocation: { artifactLocation: { uri }, region } };
}
