/** Mends an overlap by letting one transition win: the other's guard gains its negation. */
import { AstUtils, type AstNode } from 'langium';
import { TextEdit } from 'vscode-languageserver';
import { ast, localsAt, plain, textOf, type ParsedFile } from '#language';
import type { Diagnostic } from '#types';
import { cstOf, nodeAt, textWith, tokensOf, usesIn } from '../syntax.js';
import { insertAfter, type Change } from './edits.js';

const OPPOSITE: Record<string, string> = { '<': '>=', '<=': '>', '>': '<=', '>=': '<', '==': '!=', '!=': '==' };

export function separateGuards(file: ParsedFile, { related = [] }: Diagnostic): Change[] {
  const [first, second] = related.map(({ range }) => nodeAt(file, range.start, ast.isTransition));
  if (first?.guard === undefined || second?.guard === undefined) return [];
  if (first === second) return preferEarlier(file, first, first.guard);
  return [
    ...prefer(first, first.guard, second.guard, true),
    ...prefer(second, second.guard, first.guard, false),
    ...giveWay(second),
  ];
}

function giveWay(transition: ast.Transition): Change[] {
  const edits = [TextEdit.insert(cstOf(transition).range.start, 'otherwise ')];
  return transition.otherwise ? [] : [{ title: "Write 'otherwise when', so that every earlier guard wins", edits }];
}

function prefer(winner: ast.Transition, guard: ast.Expression, loser: ast.Expression, preferred: boolean): Change[] {
  const loops = loopsAround(winner);
  const binders = loops.flatMap((loop) => loop.binders);
  // Copied under the other transition's `for`, a name could come to mean that loop's index.
  const hidden = new Set(
    localsAt(loser)
      .filter(({ $container }) => ast.isRepetition($container))
      .map(({ name }) => name),
  );
  const free = [...binders, guard].flatMap(usesIn).filter(({ target }) => !isWithin(target.ref, loops.at(-1) ?? winner));
  if (free.some(({ target }) => hidden.has(target.$refText))) return [];
  const some = loops.reduce((body, loop) => `any(${loop.binders.map(textOf).join(', ')}: ${body})`, textOf(guard));
  const title = `Let '-> ${textOf(winner.target)}' win where both guards hold`;
  return [{ title, edits: conjoin(loser, loops.length === 0 ? negation(guard) : `!${some}`), preferred }];
}

/** Two rounds of one `for` overlap. A round is earlier if it agrees on some first indices and is lower on the next. */
function preferEarlier(file: ParsedFile, transition: ast.Transition, guard: ast.Expression): Change[] {
  const binders = loopsAround(transition)
    .reverse()
    .flatMap((loop) => loop.binders);
  const taken = new Set(tokensOf(file).map(({ image }) => image.normalize('NFC')));
  const fresh = binders.map(({ name }) => {
    let n = 2;
    while (taken.has(name + n)) n++;
    taken.add(name + n);
    return name + n;
  });
  const clauses = binders.map((binder, place) => {
    const copy = (node: AstNode): string =>
      textWith(node, ({ target }) => {
        const at = binders.indexOf(target.ref as ast.Binder);
        return at >= place ? fresh[at] : undefined;
      });
    const ranges = binders.map(
      (other, at) => `${fresh[at]} in ${copy(other.from)}..${at === place ? `${binder.name} - 1` : copy(other.to)}`,
    );
    return `!any(${ranges.slice(place).join(', ')}: ${copy(guard)})`;
  });
  if (binders.length === 0 || new Set(binders.map(({ name }) => name)).size < binders.length) return [];
  const title = `Let the lowest '${binders.map(({ name }) => name).join(', ')}' win where several guards hold`;
  return [{ title, edits: conjoin(guard, clauses.join(' && ')), preferred: true }];
}

/** Innermost first. */
function loopsAround({ $container }: AstNode): ast.Repetition[] {
  return ast.isRepetition($container) ? [$container, ...loopsAround($container)] : [];
}

function isWithin(node: AstNode | undefined, outer: AstNode): boolean {
  return AstUtils.hasContainerOfType(node, (container) => container === outer);
}

function conjoin(guard: ast.Expression, text: string): TextEdit[] {
  if (!isLoose(guard)) return [insertAfter(guard, ` && ${text}`)];
  return [TextEdit.insert(cstOf(guard).range.start, '('), insertAfter(guard, `) && ${text}`)];
}

function isLoose(node: ast.Expression): boolean {
  return ast.isConditional(node) || (ast.isLogic(node) && node.operators.some((operator) => plain(operator) !== '&&'));
}

function negation(guard: ast.Expression): string {
  if (ast.isNot(guard)) return textOf(guard.operand);
  if (ast.isValueUse(guard) || ast.isGroup(guard) || ast.isAggregate(guard)) return `!${textOf(guard)}`;
  if (ast.isArithmetic(guard)) {
    const operators = guard.operators.map(plain);
    if (operators.filter((operator) => operator in OPPOSITE).length === 1) {
      return guard.operands
        .map(textOf)
        .reduce((text, next, i) => `${text} ${OPPOSITE[operators[i - 1]] ?? operators[i - 1]} ${next}`);
    }
  }
  return `!(${textOf(guard)})`;
}
