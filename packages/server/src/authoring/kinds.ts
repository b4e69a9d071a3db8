/** How each kind of name is presented, so that colours, the outline and completion agree. */
import { CompletionItemKind as Item, SemanticTokenTypes as Colour, SymbolKind as Icon } from 'vscode-languageserver';
import type { Global, Local } from '#language';

export type Kind = (Global | Local)['$type'];

export const KINDS: Record<Kind, { noun: string; colour: Colour; symbol: Icon; item: Item }> = {
  State: { noun: 'state', colour: Colour.class, symbol: Icon.Class, item: Item.Class },
  AgentType: { noun: 'agent type', colour: Colour.type, symbol: Icon.Interface, item: Item.Interface },
  Action: { noun: 'action', colour: Colour.property, symbol: Icon.Event, item: Item.Event },
  Proposition: { noun: 'proposition', colour: Colour.enumMember, symbol: Icon.EnumMember, item: Item.EnumMember },
  Check: { noun: 'check', colour: Colour.method, symbol: Icon.Method, item: Item.Method },
  Definition: { noun: 'definition', colour: Colour.function, symbol: Icon.Function, item: Item.Function },
  Constant: { noun: 'constant', colour: Colour.variable, symbol: Icon.Constant, item: Item.Constant },
  Parameter: { noun: 'parameter', colour: Colour.variable, symbol: Icon.Variable, item: Item.Variable },
  StateVariable: { noun: 'state variable', colour: Colour.variable, symbol: Icon.Field, item: Item.Field },
  Binder: { noun: 'index', colour: Colour.parameter, symbol: Icon.Variable, item: Item.Variable },
  Variable: { noun: 'variable', colour: Colour.parameter, symbol: Icon.Variable, item: Item.Variable },
};

export function isNamed(node: { $type: string } | undefined): node is Global | Local {
  return node !== undefined && node.$type in KINDS;
}
