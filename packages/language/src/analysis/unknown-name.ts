/** `unknown-name`, and the `type` error for a name of the wrong kind. */
import { AstUtils, type AstNode, type Reference } from 'langium';
import type { FixData } from '#types';
import { quoted } from '#words';
import { replacement, type Finding } from '../diagnostic.js';
import * as ast from '../generated/ast.js';
import { nearest } from '../nearest.js';
import { localsAt, nameSpacesOf, type Global, type Local, type NameSpaces } from '../scope.js';
import { comparePositions, nameRangeOf, rangeOf, rangeOfReference, textOf } from '../syntax/source.js';
import { RESERVED_WORDS } from '../syntax/tokens.js';
import { declarationOf, type Analysis } from './analysis.js';

export const KINDS: Record<(Global | Local)['$type'], string> = {
  Action: 'an action',
  AgentType: 'an agent type',
  Binder: 'an index',
  Check: 'a check',
  Constant: 'a constant',
  Definition: 'a definition',
  Parameter: 'a parameter',
  Proposition: 'a proposition',
  State: 'a state',
  StateVariable: 'a state variable',
  Variable: 'a variable',
};

interface Wanted {
  readonly space: keyof NameSpaces;
  readonly expected: Extract<FixData, { kind: 'unknown-name' }>['expected'];
  readonly noun: string;
  /** The one kind of the name space that fits, if not all do. */
  readonly only?: Global['$type'];
  readonly declare: (name: string) => string;
}

/** By the type of the node that holds the reference. */
const WANTED: Record<string, Wanted> = {
  ValueUse: {
    space: 'Value',
    expected: 'value',
    noun: 'action, constant or variable',
    declare: () => '`actions`, `param`, `const` or `def`',
  },
  ActionUse: { space: 'Value', expected: 'action', noun: 'action', only: 'Action', declare: (name) => `\`actions ${name}\`` },
  ClaimUse: { space: 'Claim', expected: 'proposition', noun: 'proposition or check', declare: (name) => `\`props ${name}\`` },
  PropositionUse: {
    space: 'Claim',
    expected: 'proposition',
    noun: 'proposition',
    only: 'Proposition',
    declare: (name) => `\`props ${name}\``,
  },
  StateUse: { space: 'State', expected: 'state', noun: 'state', declare: (name) => `\`state ${name} { … }\`` },
  TypeUse: { space: 'AgentType', expected: 'type', noun: 'agent type', declare: (name) => `\`type ${name} { … }\`` },
  Update: {
    space: 'Value',
    expected: 'variable',
    noun: 'state variable',
    only: 'StateVariable',
    declare: (name) => `\`var ${name} = 0 in 0..9\``,
  },
};

/** Adds to `used` what the author probably meant, which is then not reported as unused too. */
export function rejectUnresolved(analysis: Analysis, node: AstNode, reference: Reference, used: Set<AstNode>): void {
  const { damage, report } = analysis;
  const range = rangeOfReference(reference);
  if (damage.truncated || (damage.inModel && damage.lostNames.has(reference.$refText))) {
    analysis.withdraw(node);
  } else if (report.wants('unknown-name', range)) {
    analysis.reject(node, describe(analysis.file, node, reference, used));
  } else {
    analysis.reject(node, { code: 'unknown-name', message: '', range });
  }
}

/** `min c … expect c = q`, which is how the answer is printed. */
function restatedAnswer(use: AstNode, name: string): Pick<Finding, 'message' | 'data'> | undefined {
  const expectation = AstUtils.getContainerOfType(use, ast.isCheck)?.expectation;
  if (expectation === undefined || expectation.$cstNode?.offset !== use.$cstNode?.offset) return undefined;
  const value = /^\s*==?\s*(.+)/su.exec(textOf(expectation).slice(name.length))?.[1];
  if (value === undefined) return undefined;
  return {
    message: `\`expect\` takes the value alone, without ${quoted(`${name} =`)}: write ${quoted(`expect ${value}`)}.`,
    data: replacement(rangeOf(expectation), value),
  };
}

function describe(file: ast.SourceFile, node: AstNode, reference: Reference, used: Set<AstNode>): Finding {
  const [name, range] = [reference.$refText, rangeOfReference(reference)];
  const wanted = WANTED[node.$type];
  const spaces = nameSpacesOf(file);
  const space: ReadonlyMap<string, Global> = spaces[wanted.space];
  const locals = wanted.space === 'Value' ? localsAt(node) : [];
  const unknown = (message: string, more?: Partial<Finding>): Finding => ({ code: 'unknown-name', message, range, ...more });

  const misfit = locals.find((local) => local.name === name) ?? space.get(name);
  if (misfit !== undefined) {
    used.add(misfit);
    return {
      code: 'type',
      message: `${quoted(name)} is ${KINDS[misfit.$type]}, but this list takes only ${wanted.noun}s.`,
      range,
    };
  }
  const ended = node.$type === 'ValueUse' ? endedQuantifier(node, name) : undefined;
  if (ended !== undefined) {
    used.add(ended);
    const restated = ast.isOptimum(ended.$container) ? restatedAnswer(node, name) : undefined;
    if (restated !== undefined) return unknown(restated.message, { data: restated.data });
    const advice = ast.isOptimum(ended.$container)
      ? 'It can be used only in the formula.'
      : `A quantifier binds tighter than \`&&\`, \`||\` and \`=>\`: ` +
        `put parentheses around all that it should cover, as in \`exists ${name} (… && …)\`.`;
    return unknown(`${quoted(name)} is used past the end of its quantifier's scope. ${advice}`, {
      related: [{ message: `${quoted(name)} is bound here.`, range: nameRangeOf(ended) }],
    });
  }
  if (name === 'idle' && wanted.space === 'Value') {
    return unknown(
      'There is no action `idle`. Agents may always idle, and no guard can count those who do. ' +
        'For the absent, subtract those who acted from the size of the body. For a declared abstention, add `actions abstain`.',
    );
  }
  const keyword = name.toLowerCase();
  if (RESERVED_WORDS.has(keyword) && /^(true|false|none|unbounded|min|max|abs|not)$/.test(keyword)) {
    return unknown(`${quoted(name)} is not declared. Keywords are in lower case: write ${quoted(keyword)}.`, {
      data: replacement(range, keyword),
    });
  }

  const candidates = [...locals, ...space.values()].filter(({ $type }) => $type === (wanted.only ?? $type));
  const suggestion = nearest(
    name,
    candidates.map((candidate) => candidate.name ?? ''),
  );
  const namesake: Global | Local | undefined =
    localsAt(node).find((local) => local.name === name) ??
    Object.values(spaces)
      .find((other) => other.has(name))
      ?.get(name);
  const meant = namesake ?? candidates.find((candidate) => candidate.name === suggestion);
  if (meant !== undefined) used.add(meant);
  const advice =
    namesake !== undefined
      ? `It is ${KINDS[namesake.$type]}.${crossingAdvice(node, namesake)}`
      : suggestion !== undefined
        ? `Did you mean ${quoted(suggestion)}?`
        : isInFormula(node)
          ? `Declare it with \`param\`, or bind it with \`exists ${name}\` or \`forall ${name}\`.`
          : `Declare it with ${wanted.declare(name)}.`;
  const indices = ((node as { indices?: unknown[] }).indices?.length ?? 0) + (ast.isUpdate(node) ? node.binders.length : 0);
  return unknown(
    `There is no ${isInFormula(node) ? 'constant, parameter or variable' : wanted.noun} named ${quoted(name)}. ${advice}`,
    { data: { kind: 'unknown-name', name, expected: wanted.expected, indices, ...(suggestion !== undefined && { suggestion }) } },
  );
}

/** The variable of that name in the nearest quantifier before a use, within its declaration. */
function endedQuantifier(use: AstNode, name: string): ast.Variable | undefined {
  const { start } = nameRangeOf(use);
  const variables = AstUtils.streamAst(declarationOf(use)).filter(ast.isVariable).toArray();
  return variables.findLast((variable) => variable.name === name && comparePositions(nameRangeOf(variable).start, start) < 0);
}

function crossingAdvice(use: AstNode, namesake: Global | Local): string {
  if (use.$type === 'ClaimUse' && ['Parameter', 'Constant', 'Variable', 'Binder'].includes(namesake.$type))
    return ` To make a formula of it, compare it, as in ${quoted(`${namesake.name} > 0`)}.`;
  if (use.$type === 'ClaimUse') return ' A formula speaks of states only through their labels: declare one with `props`.';
  return use.$type === 'ValueUse' && namesake.$type === 'Proposition' ? ' An expression cannot read labels.' : '';
}

function isInFormula(node: AstNode): boolean {
  return (
    node.$type === 'ValueUse' &&
    AstUtils.hasContainerOfType(
      node,
      ({ $containerProperty, $type }) =>
        $containerProperty === 'ours' || $containerProperty === 'theirs' || $type === 'ConditionFormula',
    )
  );
}
