import { DiagnosticSeverity, DiagnosticTag, type Diagnostic as LspDiagnostic } from 'vscode-languageserver';
import type { Diagnostic, Range } from '#types';
import { byDeclaration, describeOverrides, type CheckState, type VerificationState } from '../protocol.js';

const severities = { error: DiagnosticSeverity.Error, warning: DiagnosticSeverity.Warning, hint: DiagnosticSeverity.Hint };

/** Codes that point at text which could be removed. Editors fade it. */
const unnecessary = new Set(['unused', 'dead-transition']);

const verdicts = [
  { status: 'failed', code: 'check-failed', severity: 'error', verb: 'failed' },
  { status: 'undecided', code: 'check-undecided', severity: 'warning', verb: 'is undecided' },
] as const;

/** The members of a family share one range, so only this many of them get a diagnostic of their own. */
const MEMBERS_LISTED = 10;

export function toLsp(uri: string, diagnostic: Diagnostic, move: (range: Range) => Range = (range) => range): LspDiagnostic {
  const { severity, code, message, range, related, state, witness, data } = diagnostic;
  return {
    source: 'hdmas',
    severity: severities[severity],
    code,
    message,
    range: move(range),
    relatedInformation: related?.map((other) => ({ message: other.message, location: { uri, range: move(other.range) } })),
    tags: unnecessary.has(code) ? [DiagnosticTag.Unnecessary] : undefined,
    data: data || state !== undefined ? { state, witness, ...data } : undefined,
  };
}

export function verdictDiagnostics({ checks, overrides }: VerificationState): Diagnostic[] {
  const tried = Object.keys(overrides).length > 0 ? ` with ${describeOverrides(overrides)}` : '';
  return [...byDeclaration(checks)].flatMap(([declared, members]) =>
    verdicts.flatMap(({ status, code, severity, verb }) => {
      const found = members.filter((member) => member.status === status);
      const describe = ({ info, result }: CheckState): string =>
        `${info.name} ${verb}${tried}: ${result?.summary}${result?.failing ? `. The part that fails is ${result.failing}` : ''}`;
      const messages = found.slice(0, MEMBERS_LISTED).map(describe);
      if (found.length > MEMBERS_LISTED) messages.push(`${declared}: ${found.length - MEMBERS_LISTED} more ${status}`);
      return messages.map((message) => ({ severity, code, message, range: members[0].info.nameRange }));
    }),
  );
}
