import { GrammarUtils } from 'langium';
import { TextEdit } from 'vscode-languageserver';
import { ast, nameSpacesOf, textOf, type ParsedFile } from '#language';
import { usesIn } from '../syntax.js';
import { insertAfter, insertItem, type Change } from './edits.js';

/** `member` is such as `defend[2]`. A guard that counts one member of a family often counts the rest, so all are offered too. */
export function offerAction(file: ParsedFile, stateName: string, member: string): Change[] {
  const spaces = nameSpacesOf(file.parseResult.value);
  const [state, action] = [spaces.State.get(stateName), spaces.Value.get(member.split('[')[0])];
  if (state === undefined || !ast.isAction(action)) return [];
  const shadowed = usesIn(action).some(({ target }) => state.binders.some(({ name }) => name === target.$refText));
  const choices = new Set([...(shadowed ? [] : [textOf(action)]), member.replaceAll(',', ', ')]);
  return [...choices].map((text, place) => ({
    title: `Offer '${text}' at '${state.name}'`,
    edits: [offer(file, state, text)],
    preferred: place === 0,
  }));
}

function offer(file: ParsedFile, state: ast.State, text: string): TextEdit {
  const lines = state.items.filter(ast.isOffer);
  const toAll = lines.find(({ condition, types }) => condition === undefined && types.length === 0);
  if (toAll === undefined) return insertItem(file, state, lines.at(-1), `actions ${text}`);
  const none = GrammarUtils.findNodeForProperty(toAll.$cstNode, 'none');
  return none === undefined
    ? insertAfter(toAll.actions[toAll.actions.length - 1], `, ${text}`)
    : TextEdit.replace(none.range, text);
}
