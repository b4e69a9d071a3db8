/** Someone who copies a model types each `}`, though the editor has already put one below the cursor. */
import type { Extension } from '@codemirror/state';
import { EditorView } from '@codemirror/view';

/** On a blank line just above the `}` that balances the text, typing `}` steps over that one. */
export const stepOverBrace: Extension = EditorView.inputHandler.of((view, from, to, typed) => {
  const { doc } = view.state;
  const line = doc.lineAt(from);
  if (typed !== '}' || from !== to || line.text.trim() !== '' || line.number === doc.lines) return false;
  const next = doc.line(line.number + 1);
  const code = doc.toString().replace(/\/\/.*|\/\*[^]*?\*\//g, '');
  if (next.text.trim() !== '}' || code.split('{').length !== code.split('}').length) return false;
  view.dispatch({
    changes: { from: line.from, to: next.from },
    selection: { anchor: line.from + next.text.trimEnd().length },
    userEvent: 'input.type',
    scrollIntoView: true,
  });
  return true;
});
