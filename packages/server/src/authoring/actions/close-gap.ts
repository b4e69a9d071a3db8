import { AstUtils } from 'langium';
import { ast, nameSpacesOf, type ParsedFile } from '#language';
import { ownMember } from '../syntax.js';
import { insertItem, type Change } from './edits.js';

/** Besides staying, this many other targets are offered. */
const OTHER_TARGETS = 3;

export function closeGap(file: ParsedFile, name: string): Change[] {
  const states = nameSpacesOf(file.parseResult.value).State;
  const state = states.get(name);
  // An `otherwise` under a `for` leaves a gap only in some members, and a second one would clash with it in the rest.
  if (
    state === undefined ||
    AstUtils.streamAst(state).some((node) => ast.isTransition(node) && node.otherwise && node.guard === undefined)
  )
    return [];
  const others = [...states.values()].filter((other) => other !== state && other.binders.length === 0);
  return [state, ...others.slice(0, OTHER_TARGETS)].map((target) => {
    const text = `otherwise -> ${ownMember(target)}`;
    return { title: `Add '${text}'`, edits: [insertItem(file, state, state.items.at(-1), text)], preferred: target === state };
  });
}
