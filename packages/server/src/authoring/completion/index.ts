/**
 * Completion. Langium's default follows the grammar from the start of the file, so it stops at the first error, and it
 * knows nothing of what a state offers.
 */
import type { LangiumDocument } from 'langium';
import type { CompletionProvider, LangiumServices } from 'langium/lsp';
import {
  CompletionItemKind,
  InsertTextFormat,
  TextEdit,
  type CompletionItem,
  type CompletionList,
  type CompletionParams,
} from 'vscode-languageserver';
import { tokens } from '#language';
import { KINDS } from '../kinds.js';
import { currentTree, tokensOf } from '../syntax.js';
import { cursorAt } from './cursor.js';
import { namesAt } from './names.js';
import { placeOf } from './place.js';
import { endOf, headingOf, skim, type Declared } from './skim.js';
import { snippetsOf, withoutPlaceholders } from './snippets.js';

type Suggestion = Pick<CompletionItem, 'label' | 'kind' | 'detail'> & { body: string };

/** With more names than this, only those that match the word so far are sent, and the client asks again as it grows. */
const MOST_NAMES = 500;

export class Completion implements CompletionProvider {
  private snippetSupport = false;

  constructor(private readonly services: LangiumServices) {
    services.shared.lsp.LanguageServer.onInitialize(({ capabilities }) => {
      this.snippetSupport = capabilities.textDocument?.completion?.completionItem?.snippetSupport ?? false;
    });
  }

  async getCompletion(document: LangiumDocument, { position }: CompletionParams): Promise<CompletionList> {
    const file = await currentTree(this.services, document);
    const { textDocument } = file;
    const [text, offset] = [textDocument.getText(), textDocument.offsetAt(position)];
    const previous = tokensOf(file).findLast(({ startOffset }) => startOffset < offset);
    const gap = text.slice(previous === undefined ? 0 : endOf(previous), offset);
    const typing = previous !== undefined && endOf(previous) >= offset ? previous : undefined;
    if (endsInComment(gap) || tokens.kindOf(typing) === 'INT') return { isIncomplete: false, items: [] };

    const start = typing !== undefined && /^[\p{L}\p{Nl}_]/u.test(typing.image) ? typing.startOffset : offset;
    const range = { start: textDocument.positionAt(start), end: position };
    const known = skim(file);
    const cursor = cursorAt(known, start);
    const type = known.names.find(({ kind }) => kind === 'AgentType')?.name;
    const freshLine = text.slice(start - range.start.character, start).trim() === '';
    const place = placeOf(
      cursor,
      type !== undefined,
      known.names.some(({ kind }) => kind === 'StateVariable'),
      freshLine,
    );
    const bracketed = typing !== undefined && start < offset && /[[(]/.test(text.charAt(endOf(typing)));

    const names = namesAt(place, cursor, known);
    const isIncomplete = names.length > MOST_NAMES;
    const matches = ({ name }: Declared): boolean => this.services.shared.lsp.FuzzyMatcher.match(text.slice(start, offset), name);

    const suggestions: Suggestion[] = [
      ...(place.keywords ?? []).filter(isOperator).map(keyword),
      ...(isIncomplete ? names.filter(matches).slice(0, MOST_NAMES) : names).map((declared) => suggestName(declared, bracketed)),
      ...(place.keywords ?? []).filter((word) => !isOperator(word)).map(keyword),
      ...(place.snippets ?? [])
        .flatMap((group) => snippetsOf(group, type))
        .map(([label, detail, body]) => ({ label, detail, body, kind: CompletionItemKind.Snippet })),
    ];
    const items = suggestions.map(({ body, ...item }, rank): CompletionItem => ({
      ...item,
      sortText: String(rank).padStart(7, '0'),
      insertTextFormat: this.snippetSupport ? InsertTextFormat.Snippet : InsertTextFormat.PlainText,
      textEdit: TextEdit.replace(range, this.snippetSupport ? body : withoutPlaceholders(body)),
    }));
    return { isIncomplete, items };
  }
}

/** `gap` holds no token, only white space and comments. */
function endsInComment(gap: string): boolean {
  const last = [...gap.matchAll(new RegExp(tokens.COMMENT, 'g'))].at(-1);
  return last !== undefined && last.index + last[0].length === gap.length && !/^\/\*[^]*\*\/$/.test(last[0]);
}

function isOperator(word: string): boolean {
  return tokens.TEMPORAL.has(word);
}

function keyword(word: string): Suggestion {
  return { label: word, kind: CompletionItemKind.Keyword, body: word };
}

/** A family or a definition comes with its brackets, unless they are there already. */
function suggestName(declared: Declared, bracketed: boolean): Suggestion {
  const { kind, name, slots } = declared;
  const placeholders = bracketed ? [] : slots.map((_, place) => `$${place + 1}`);
  const detail = `${KINDS[kind].noun} ${headingOf(declared)}`;
  return { label: name, kind: KINDS[kind].item, detail, body: headingOf({ ...declared, slots: placeholders }) };
}
