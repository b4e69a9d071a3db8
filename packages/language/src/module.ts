/** The services that HDMAS overrides in Langium. */
import {
  DefaultValueConverter,
  EmptyFileSystem,
  createDefaultCoreModule,
  createDefaultSharedCoreModule,
  inject,
  type GrammarAST,
  type LangiumCoreServices,
  type Module,
  type PartialLangiumCoreServices,
  type ValueType,
} from 'langium';
import { HdmasGeneratedModule, HdmasGeneratedSharedModule } from './generated/module.js';
import { LIMITS } from './limits.js';
import { HdmasScopeProvider } from './scope.js';
import { CompactLinker } from './syntax/compact-tree.js';
import { expectations } from './syntax/expected.js';
import { HdmasLexer } from './syntax/lexer.js';
import { HdmasLookahead } from './syntax/lookahead.js';
import { createHdmasParser } from './syntax/parser.js';

/** Inject it after `HdmasGeneratedModule`. It registers no validation: all diagnostics come from `expand`. */
export const HdmasModule: Module<LangiumCoreServices, PartialLangiumCoreServices> = {
  parser: {
    LangiumParser: createHdmasParser,
    Lexer: ({ Grammar }) => new HdmasLexer(Grammar),
    ParserConfig: () => ({ maxLookahead: 1, lookaheadStrategy: new HdmasLookahead() }),
    ParserErrorMessageProvider: () => expectations,
    ValueConverter: () => new HdmasValueConverter(),
  },
  references: {
    Linker: (services) => new CompactLinker(services),
    ScopeProvider: (services) => new HdmasScopeProvider(services),
  },
};

/** Services that parse and link, with no language server and no file system. */
export function createCoreServices(): LangiumCoreServices {
  const shared = inject(createDefaultSharedCoreModule(EmptyFileSystem), HdmasGeneratedSharedModule);
  const services = inject(createDefaultCoreModule({ shared }), HdmasGeneratedModule, HdmasModule);
  shared.ServiceRegistry.register(services);
  return services;
}

/** Integers are exact, and a name is the same whether its accents are composed or not. */
class HdmasValueConverter extends DefaultValueConverter {
  protected override runConverter(rule: GrammarAST.AbstractRule, input: string): ValueType {
    return rule.name === 'INT' ? integerOf(input) : input.normalize('NFC');
  }
}

/** Each digit is worth over three bits. A number that is sure to be refused as too long would take seconds to convert. */
function integerOf(digits: string): bigint {
  const tooLong = digits.length * 3 > LIMITS.bits && digits.replace(/^0+/, '').length * 3 > LIMITS.bits;
  return tooLong ? 1n << BigInt(LIMITS.bits) : BigInt(digits);
}
