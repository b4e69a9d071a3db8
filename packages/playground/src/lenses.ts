/** The server's code lenses, as lines of buttons above the text. */
import { type Extension, StateEffect, StateField, type Text } from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView, ViewPlugin, WidgetType } from '@codemirror/view';
import { type CodeLens, CodeLensRequest, type Command } from 'vscode-languageserver-protocol';
import { commands } from '#server/protocol';
import { type Server, URI } from './server.js';

type Run = (command: Command) => void;

/** The page has a button for the first, and the second needs a dialogue. */
const isLeftOut = ({ command, range }: CodeLens): boolean =>
  (command?.command === commands.checkAll && range.start.line === 0) || command?.command === commands.tryValue;

class LensLine extends WidgetType {
  constructor(
    private readonly lenses: readonly Command[] = [],
    private readonly run?: Run,
  ) {
    super();
  }

  override eq({ lenses }: LensLine): boolean {
    return JSON.stringify(lenses) === JSON.stringify(this.lenses);
  }

  toDOM(): HTMLElement {
    const line = Object.assign(document.createElement('div'), { className: 'lenses' });
    for (const lens of this.lenses) {
      const button = Object.assign(document.createElement('button'), { textContent: lens.title, title: lens.title });
      button.dataset.mark = lens.title[0];
      button.addEventListener('click', () => this.run?.(lens));
      line.append(button);
    }
    return line;
  }
}

const above = (widget: LensLine): Decoration => Decoration.widget({ widget, block: true, side: -1 });
const shown = StateEffect.define<DecorationSet>();

const field = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(lines, { docChanged, changes, newDoc, effects }) {
    if (!docChanged) return effects.find((effect) => effect.is(shown))?.value ?? lines;
    // An edit takes the verdicts away at once, and leaves their lines, so that the text does not jump.
    const starts = new Set<number>();
    lines.map(changes).between(0, newDoc.length, (from) => void starts.add(newDoc.lineAt(from).from));
    return Decoration.set(
      [...starts].map((start) => above(new LensLine()).range(start)),
      true,
    );
  },
  provide: (lines) => EditorView.decorations.from(lines),
});

export function lenses(server: Server, run: Run): Extension {
  const follower = ViewPlugin.define((view) => {
    let asked = 0;
    const refresh = async (): Promise<void> => {
      const [turn, { doc }] = [++asked, view.state];
      if (!server.state) return;
      const answer = await server.send(CodeLensRequest.type, { textDocument: { uri: URI } }).catch(() => null);
      if (answer && turn === asked && doc === view.state.doc) view.dispatch({ effects: shown.of(linesOf(doc, answer, run)) });
    };
    server.addEventListener('change', refresh);
    return { destroy: () => server.removeEventListener('change', refresh) };
  });
  return [field, follower];
}

function linesOf(doc: Text, all: readonly CodeLens[], run: Run): DecorationSet {
  const byLine = new Map<number, Command[]>();
  for (const { range, command } of all.filter((lens) => !isLeftOut(lens)))
    if (command) byLine.set(range.start.line, [...(byLine.get(range.start.line) ?? []), command]);
  return Decoration.set(
    [...byLine].map(([line, each]) => above(new LensLine(each, run)).range(doc.line(line + 1).from)),
    true,
  );
}
