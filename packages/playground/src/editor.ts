import { acceptCompletion, closeCompletion } from '@codemirror/autocomplete';
import { LSPPlugin } from '@codemirror/lsp-client';
import { lintGutter } from '@codemirror/lint';
import { Compartment, type Extension, Prec } from '@codemirror/state';
import { keymap } from '@codemirror/view';
import { basicSetup, EditorView } from 'codemirror';
import type { Command, Range } from 'vscode-languageserver-protocol';
import { stepOverBrace } from './braces.js';
import { colours } from './colours.js';
import { lenses } from './lenses.js';
import { type Server, URI } from './server.js';

export interface EditorEvents {
  edited(text: string): void;
  saved(): void;
  lens(command: Command): void;
}

/** Most lines end in a name, so Enter must start a new line even while a completion is offered. Tab accepts it. */
const completionKeys = Prec.highest(
  keymap.of([
    { key: 'Enter', run: (view) => (closeCompletion(view), false) },
    { key: 'Tab', run: acceptCompletion },
  ]),
);

export class Editor {
  private readonly view: EditorView;

  constructor(parent: HTMLElement, doc: string, server: Server, events: EditorEvents) {
    const [dark, theme] = [matchMedia('(prefers-color-scheme: dark)'), new Compartment()];
    const shade = (): Extension => EditorView.darkTheme.of(dark.matches);
    const extensions = [
      completionKeys,
      stepOverBrace,
      basicSetup,
      colours,
      theme.of(shade()),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ 'aria-label': 'Model' }),
      lintGutter(),
      server.client.plugin(URI, 'hdmas'),
      lenses(server, events.lens),
      keymap.of([{ key: 'Mod-s', run: () => (events.saved(), true) }]),
      EditorView.updateListener.of(({ docChanged }) => docChanged && events.edited(this.text)),
    ];
    this.view = new EditorView({ parent, doc, extensions });
    dark.addEventListener('change', () => this.view.dispatch({ effects: theme.reconfigure(shade()) }));
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** Undo brings the old text back. */
  replace(text: string): void {
    const changes = { from: 0, to: this.view.state.doc.length, insert: text };
    this.view.dispatch({ changes, selection: { anchor: 0 }, scrollIntoView: true });
  }

  reveal({ start, end }: Range, focus: boolean): void {
    const [anchor = 0, head] = [start, end].map((position) => LSPPlugin.get(this.view)?.fromPosition(position));
    this.view.dispatch({ selection: { anchor, head }, scrollIntoView: true });
    if (focus) this.view.focus();
  }
}
