/** Quick fixes and refactorings. */
import type { LangiumDocument } from 'langium';
import type { CodeActionProvider, LangiumServices } from 'langium/lsp';
import { CodeActionKind, TextEdit, type CodeAction, type CodeActionParams, type Range } from 'vscode-languageserver';
import { comparePositions, type ParsedFile } from '#language';
import type { Diagnostic } from '#types';
import type { AuthoringContext } from '../../authoring-context.js';
import { toLsp } from '../../lsp/diagnostics.js';
import { checksOf, cstOf, membersOf, settled } from '../syntax.js';
import { closeGap } from './close-gap.js';
import { declare } from './declare.js';
import { dualise } from './dualise.js';
import { lineEndOf, type Change } from './edits.js';
import { labelNamesake } from './label-namesake.js';
import { rewriteToNormalForm } from './normal-form.js';
import { offerAction } from './offer-action.js';
import { recordResult } from './record-result.js';
import { separateGuards } from './separate-guards.js';

/** How long a request waits for the analysis of a text that has just changed. */
const PATIENCE_MS = 5_000;

export class CodeActions implements CodeActionProvider {
  constructor(
    private readonly services: LangiumServices,
    private readonly context: AuthoringContext,
  ) {}

  /** The diagnostics that the client sends may be about an older text, so the current ones are used in their place. */
  async getCodeActions(
    document: LangiumDocument,
    { textDocument, range, context: { only } }: CodeActionParams,
  ): Promise<CodeAction[]> {
    const [uri, { version }] = [document.uri.toString(), document.textDocument];
    await this.context.awaitAnalysis(uri, PATIENCE_MS);
    const file = await settled(this.services, document);
    const analysis = this.context.analysis(uri);
    if (analysis === undefined || file.textDocument.version !== version) return [];

    const action = (kind: string, { title, edits, preferred }: Change): CodeAction => {
      const changes = edits.map((edit) => ({ ...edit, newText: edit.newText.replace(/\r\n?|\n/g, lineEndOf(file)) }));
      return { title, kind, isPreferred: preferred, edit: { changes: { [textDocument.uri]: changes } } };
    };
    const fixes = analysis.diagnostics
      .filter((diagnostic) => touch(diagnostic.range, range))
      .flatMap((diagnostic) =>
        fixesFor(file, diagnostic).map((change) => ({
          ...action(CodeActionKind.QuickFix, change),
          diagnostics: [toLsp(textDocument.uri, diagnostic)],
        })),
      );

    const check = checksOf(file).find((candidate) => touch(cstOf(candidate).range, range));
    const refactorings = check === undefined ? [] : rewriteToNormalForm(file, check);
    // A result for a value that is only being tried is not the file's, and an error may keep some of a family from running.
    if (check !== undefined && this.context.overrides(uri).size === 0 && !analysis.withheld.includes(check.name ?? '')) {
      refactorings.push(...recordResult(check, membersOf(file, check, analysis), this.context.results(uri)));
    }
    return [...fixes, ...refactorings.map((change) => action(CodeActionKind.RefactorRewrite, change))].filter(
      ({ kind }) => only?.some((wanted) => `${kind}.`.startsWith(`${wanted}.`)) ?? true,
    );
  }
}

function fixesFor(file: ParsedFile, diagnostic: Diagnostic): Change[] {
  const { code, severity, range, data } = diagnostic;
  if (code === 'overlap') return separateGuards(file, diagnostic);
  if (code === 'polarity' && severity === 'warning') return dualise(file, range);
  if (code === 'unlabelled') return labelNamesake(file, range);
  switch (data?.kind) {
    case 'replace':
      return [data, ...(data.others ?? [])].map((mend) => ({
        title: mend.title.replaceAll('`', "'"),
        edits: [TextEdit.replace(mend.range, mend.text)],
        preferred: mend === data,
      }));
    case 'gap':
      return closeGap(file, data.state);
    case 'unavailable-action':
      return offerAction(file, data.state, data.action);
    case 'unknown-name': {
      const { suggestion } = data;
      const corrections =
        suggestion === undefined ? [] : [{ title: `Change to '${suggestion}'`, edits: [TextEdit.replace(range, suggestion)] }];
      return [...corrections, ...declare(file, range, data)].map((change, place) => ({ ...change, preferred: place === 0 }));
    }
    default:
      return [];
  }
}

function touch(a: Range, b: Range): boolean {
  return comparePositions(a.start, b.end) <= 0 && comparePositions(b.start, a.end) <= 0;
}
