import type { LangiumDocument } from 'langium';
import type { Formatter, LangiumServices } from 'langium/lsp';
import { TextEdit, type DocumentRangeFormattingParams } from 'vscode-languageserver';
import { respacingsOf } from '#language';
import { settled } from './syntax.js';

/** The formatter of `hdmas fmt`. A file with a syntax error gets no edits, and its diagnostic says why. */
export class Formatting implements Formatter {
  readonly formatOnTypeOptions = undefined;

  constructor(private readonly services: LangiumServices) {}

  async formatDocument(document: LangiumDocument): Promise<TextEdit[]> {
    const file = await settled(this.services, document);
    const changes = respacingsOf(file);
    if ('error' in changes) return [];
    const lines = file.textDocument;
    return changes.map(({ start, end, text }) =>
      TextEdit.replace({ start: lines.positionAt(start), end: lines.positionAt(end) }, text),
    );
  }

  async formatDocumentRange(
    document: LangiumDocument,
    { range: { start, end } }: DocumentRangeFormattingParams,
  ): Promise<TextEdit[]> {
    const lastLine = end.character === 0 && end.line > start.line ? end.line - 1 : end.line;
    return (await this.formatDocument(document)).filter(
      ({ range }) => start.line <= range.end.line && range.end.line <= lastLine,
    );
  }

  formatDocumentOnType(): TextEdit[] {
    return [];
  }
}
