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
  Value: Map<string, ast.Constant | ast.Parameter | ast.Definition | ast.Action>;
}

export type Global = ast.State | ast.AgentType | ast.Claim | ast.Constant | ast.Parameter | ast.Definition | ast.Action;
export type Local = ast.Binder | ast.Variable;

export class HdmasScopeProvider extends DefaultScopeProvider {
  private readonly described = new WeakMap<AstNode, AstNodeDescription>();

  override getScope(context: ReferenceInfo): Scope {
    const file = AstUtils.findRootNode(context.container);
    if (file.$type !== 'SourceFile') return EMPTY_SCOPE;
    const type = this.reflection.getReferenceType(context);
    const globals: ReadonlyMap<string, Global> = nameSpacesOf(file as ast.SourceFile)[spaceOf(type)];
    const locals = type === 'Value' ? localsAt(context.container) : [];
    // A list of actions or labels sees only its own kind.
    const fits = (node: Global | Local): boolean => this.reflection.isSubtype(node.$type, type);
    const getElement = (name: string): AstNodeDescription | undefined => {
      const node = locals.find((local) => local.name === name) ?? globals.get(name);
      return node !== undefined && fits(node) ? this.describe(node) : undefined;
    };
    return {
      getElement,
      getElements: (name) => stream([getElement(name)]).nonNullable(),
      getAllElements: () =>
        stream<Global | Local>(locals, globals.values())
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
  return type === 'Claim' || type === 'Proposition' || type === 'Check' ? 'Claim' : 'Value';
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
    return node.$type === 'Initial' ? [] : [node];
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
