/** The four name spaces, and the bound variables that shadow the fourth. */
import {
  AstUtils,
  DefaultScopeProvider,
  EMPTY_SCOPE,
  stream,
  type AstNode,
  type AstNodeDescription,
  type ReferenceInfo,
  type Scope,
} from 'langium';
import type * as ast from './generated/ast.js';

/** The name spaces, by the type that a reference into each has. */
export interface NameSpaces {
  State: Map<string, ast.State>;
  AgentType: Map<string, ast.AgentType>;
  Claim: Map<string, ast.Claim>;
  Value: Map<string, ast.Constant | ast.Parameter | ast.Definition | ast.Action | ast.StateVariable>;
}

export type Global =
  ast.State | ast.AgentType | ast.Claim | ast.Constant | ast.Parameter | ast.Definition | ast.Action | ast.StateVariable;
export type Local = ast.Binder | ast.Variable;

export class HdmasScopeProvider extends DefaultScopeProvider {
  private readonly described = new WeakMap<AstNode, AstNodeDescription>();

  override getScope(context: ReferenceInfo): Scope {
    const file = AstUtils.findRootNode(context.container);
    if (file.$type !== 'SourceFile') return EMPTY_SCOPE;
    const type = this.reflection.getReferenceType(context);
    const spaces = nameSpacesOf(file as ast.SourceFile);
    const globals: ReadonlyMap<string, Global> = spaces[spaceOf(type)];
    // A list of actions or labels sees only its own kind.
    const fits = (node: Global | Local): boolean => this.reflection.isSubtype(node.$type, type);
    const getElement = (name: string): AstNodeDescription | undefined => {
      const value = (): Global | Local | undefined =>
        localsAt(context.container).find((local) => local.name === name) ?? spaces.Value.get(name);
      // A bare name in a formula is a proposition or a check if there is one, and else a definition or a variable.
      const node = type === 'Value' ? value() : (globals.get(name) ?? (type === 'Assertable' ? value() : undefined));
      return node !== undefined && fits(node) ? this.describe(node) : undefined;
    };
    return {
      getElement,
      getElements: (name) => stream([getElement(name)]).nonNullable(),
      getAllElements: () =>
        stream<Global | Local>(type === 'Value' ? localsAt(context.container) : [], globals.values())
          .distinct(({ name }) => name)
          .filter(fits)
          .map((node) => this.describe(node)),
    };
  }

  private describe(node: Global | Local): AstNodeDescription {
    let description = this.described.get(node);
    if (description === undefined) this.described.set(node, (description = this.descriptions.createDescription(node, node.name)));
    return description;
  }
}

/** The name space of a type of declaration or reference. */
export function spaceOf(type: string): keyof NameSpaces {
  if (type === 'State' || type === 'AgentType') return type;
  return type === 'Assertable' || type === 'Proposition' || type === 'Check' ? 'Claim' : 'Value';
}

const nameSpaces = new WeakMap<ast.SourceFile, NameSpaces>();

/** Of two declarations with one name the first counts, but a check never displaces a part of the model. */
export function nameSpacesOf(file: ast.SourceFile): NameSpaces {
  let spaces = nameSpaces.get(file);
  if (spaces === undefined) {
    nameSpaces.set(file, (spaces = { State: new Map(), AgentType: new Map(), Claim: new Map(), Value: new Map() }));
    for (const node of globalsOf(file)) {
      const space: Map<string, Global> = spaces[spaceOf(node.$type)];
      if (!node.name) continue;
      const earlier = space.get(node.name);
      if (earlier === undefined || (earlier.$type === 'Check' && node.$type !== 'Check')) space.set(node.name, node);
    }
  }
  return spaces;
}

/** Everything that the file declares at its top level, in order. */
export function globalsOf(file: ast.SourceFile): Global[] {
  return file.declarations.flatMap((node): Global[] => {
    if (node.$type === 'Actions') return node.actions;
    if (node.$type === 'Propositions') return node.propositions;
    if (node.$type === 'Parameters') return node.params;
    return node.$type === 'Initial' || node.$type === 'Assumption' ? [] : [node];
  });
}

/** The bound variables that are visible at a node, innermost first. A range sees only the binders before its own. */
export function localsAt(node: AstNode): Local[] {
  const locals: Local[] = [];
  for (let child = node, parent = node.$container; parent !== undefined; child = parent, parent = parent.$container) {
    const { binders, parameters, variable } = parent as {
      binders?: ast.Binder[];
      parameters?: ast.Variable[];
      variable?: ast.Variable;
    };
    const bound: Local[] | undefined = binders ?? parameters ?? (variable && [variable]);
    if (bound === undefined) continue;
    const visible = child.$containerProperty === 'binders' ? (child.$containerIndex ?? 0) : bound.length;
    for (let i = visible - 1; i >= 0; i--) if (bound[i].name) locals.push(bound[i]);
  }
  return locals;
}

export function isOpen(node: AstNode | undefined): node is ast.Parameter & { value: undefined } {
  return node?.$type === 'Parameter' && (node as ast.Parameter).value === undefined;
}

/** The variable of `exists`, `forall`, `min` or `max` in a formula, as opposed to one in a condition or a definition. */
export function isFormulaVariable(node: AstNode | undefined): node is ast.Variable {
  return node?.$type === 'Variable' && (node.$container?.$type === 'QuantifiedFormula' || node.$container?.$type === 'Optimum');
}

/** The open parameter that a formula's variable binds, by having its name. */
export function parameterBoundBy(node: AstNode): ast.Parameter | undefined {
  const named = isFormulaVariable(node)
    ? nameSpacesOf(AstUtils.findRootNode(node) as ast.SourceFile).Value.get(node.name)
    : undefined;
  return isOpen(named) ? named : undefined;
}

/** The one state of a file that has checks and declares no state. */
export const IMPLICIT_STATE = 'start';

export function hasImplicitState(file: ast.SourceFile): boolean {
  return nameSpacesOf(file).State.size === 0 && file.declarations.some(({ $type }) => $type === 'Check');
}

export function namesImplicitState(use: AstNode): boolean {
  const { target, indices } = use as ast.StateUse;
  return (
    use.$type === 'StateUse' &&
    target.$refText === IMPLICIT_STATE &&
    indices.length === 0 &&
    hasImplicitState(AstUtils.findRootNode(use) as ast.SourceFile)
  );
}
