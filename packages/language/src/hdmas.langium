grammar Hdmas

// One token of lookahead decides everything but a few choices in a check: see syntax/choices.ts.
// `assume`, `var` and `with` are keywords only where no name can stand: see syntax/soft-keywords.ts.
// A run of infix operators is one flat node, so that its length costs no stack: syntax/operators.ts applies precedence.

entry SourceFile:
    declarations+=Declaration*;

Declaration:
    Constant | Parameters | Assumption | Actions | Propositions | Definition | AgentType | StateVariable | Initial | State | Check;

/** What a name in an expression can stand for. */
type Value = Constant | Parameter | Definition | Action | StateVariable | Binder | Variable;

type Claim = Proposition | Check;

/** What a bare name in a formula can stand for. */
type Assertable = Claim | Definition | StateVariable;

Constant:
    'const' name=Name Indices? '=' value=Entry;

Entry:
    Expression | {infer Table} '[' (entries+=Entry (',' entries+=Entry)*)? ']';

Parameters:
    'param' params+=Parameter (',' params+=Parameter)*;

/** Without a value it is open. */
Parameter:
    name=Name ('=' value=Expression)?;

Assumption:
    'assume' condition=Expression;

Actions:
    'actions' actions+=Action (',' actions+=Action)*;

Action:
    name=Name Indices?;

Propositions:
    'props' propositions+=Proposition (',' propositions+=Proposition)*;

Proposition:
    name=Name Indices?;

Definition:
    'def' name=Name ('(' parameters+=Variable (',' parameters+=Variable)* ')')? '=' body=Expression;

AgentType:
    'type' name=Name ('[' Binders ']')? '{' (actions+=ActionUse (',' actions+=ActionUse)*)? '}';

/** Without a range it is a condition. */
StateVariable:
    'var' name=Name Indices? '=' value=Entry ('in' from=Expression '..' to=Expression)?;

Initial:
    'initial' state=StateUse;

// States

State:
    'state' name=Name ('[' Binders ']')? '{' items+=StateItem* '}';

StateItem:
    Labels | Offer | Transition | Repetition;

Labels:
    'labels' labels+=PropositionUse (',' labels+=PropositionUse)* ('if' condition=Expression)?;

Offer:
    'actions' (none?='none' | actions+=ActionUse (',' actions+=ActionUse)*)
    ('by' types+=TypeUse (',' types+=TypeUse)*)?
    ('if' condition=Expression)?;

Transition:
    ('when' guard=Expression | otherwise?='otherwise' ('when' guard=Expression)?) '->' target=StateUse
    ('with' updates+=Update (',' updates+=Update)*)?;

Update:
    target=[StateVariable:Name] ('[' Slot (',' Slot)* ']')? '=' value=Expression;

fragment Slot:
    binders+=Binder | indices+=Index;

Repetition:
    'for' Binders item=StateItem;

// Names, indices and ranges

ActionUse:
    target=[Action:Name] Indices?;

PropositionUse:
    target=[Proposition:Name] Indices?;

StateUse:
    target=[State:Name] Indices?;

TypeUse:
    target=[AgentType:Name] Indices?;

fragment Indices:
    '[' indices+=Index (',' indices+=Index)* ']';

/** One index, or with `to` a range of them. */
Index:
    from=Expression ('..' to=Expression)?;

fragment Binders:
    binders+=Binder (',' binders+=Binder)*;

Binder:
    name=Name 'in' from=Expression '..' to=Expression;

/** A definition's parameter, or the variable of `exists`, `forall`, `min` or `max`. */
Variable:
    name=Name;

Name returns string:
    ID | 'X' | 'G' | 'F' | 'U';

// Expressions

Expression:
    Clause
    ({infer Logic.operands+=current}
        (operators+=('&&' | '&' | 'and' | '∧' | '||' | '|' | 'or' | '∨' | '=>' | '→' | '<=>' | '↔') operands+=Clause)+)?
    ({infer Conditional.condition=current} '?' whenTrue=Expression ':' whenFalse=Expression)?;

Clause infers Expression:
    {infer Not} ('!' | 'not' | '¬') operand=Clause
    | {infer Quantified} quantifier=('exists' | '∃' | 'forall' | '∀') variable=Variable body=Clause
    | Operand ({infer Arithmetic.operands+=current}
        (operators+=('*' | '/' | '%' | '+' | '-' | '<' | '<=' | '≤' | '>' | '>=' | '≥' | '==' | '=' | '!=' | '≠') operands+=Operand)+)?;

/** The last alternative of `Clause`, which does not call this, since each rule on the way costs stack. */
Comparison infers Expression:
    Operand ({infer Arithmetic.operands+=current}
        (operators+=('*' | '/' | '%' | '+' | '-' | '<' | '<=' | '≤' | '>' | '>=' | '≥' | '==' | '=' | '!=' | '≠') operands+=Operand)+)?;

Operand infers Expression:
    {infer NumberLiteral} value=INT
    | {infer TruthLiteral} value=('true' | '⊤' | 'false' | '⊥')
    | {infer ExpectedWord} word=('none' | 'unbounded')
    | {infer ValueUse} target=[Value:Name]
        ('[' indices+=Expression (',' indices+=Expression)* ']' | '(' arguments+=Expression (',' arguments+=Expression)* ')')?
    | {infer Negative} '-' operand=Operand
    | {infer Builtin} operator=('min' | 'max' | 'abs') '(' arguments+=Expression (',' arguments+=Expression)* ')'
    | {infer Aggregate} operator=('all' | 'any' | 'count' | 'sum') '(' Binders ':' body=Expression ')'
    | {infer Group} '(' inner=Expression ')';

// Checks

Check:
    'check' (name=Name ('[' Binders ']')? ':')? query=Query ('expect' expectation=Expectation)?;

Query:
    Formula | {infer Optimum} operator=('min' | 'max') variable=Variable body=Formula;

Expectation:
    Expression | {infer ExpectedStates} '{' (states+=StateUse (',' states+=StateUse)*)? '}';

/** Temporal operators parse anywhere in it, and analysis/objectives.ts keeps them to objectives. */
Formula:
    Binary
    ({infer Connective.operands+=current}
        (operators+=('&&' | '&' | 'and' | '∧' | '||' | '|' | 'or' | '∨' | '=>' | '→' | '<=>' | '↔') operands+=Binary)+)?;

Binary infers Formula:
    Prefixed ({infer Until.left=current} 'U' (('<=' | '≤') bound=Bound)? right=Binary)?;

Prefixed infers Formula:
    {infer TruthFormula} value=('true' | '⊤' | 'false' | '⊥')
    | {infer ClaimUse} target=[Assertable:ID] ('[' indices+=Expression (',' indices+=Expression)* ']')?
    | {infer NotFormula} ('!' | 'not' | '¬') operand=Prefixed
    | {infer QuantifiedFormula} quantifier=('exists' | '∃' | 'forall' | '∀') variable=Variable body=Prefixed
    | {infer Strategic}
        (('<<' | '⟨⟨' | '⟪') ours=Side ',' theirs=Side ('>>' | '⟩⟩' | '⟫') | second?='[' '[' ours=Side ',' theirs=Side ']' ']')
        objective=Objective
    | {infer Temporal} (operator='X' | operator=('G' | 'F') (('<=' | '≤') bound=Bound)?) operand=Prefixed
    | {infer GroupFormula} '(' inner=Formula ')'
    | {infer ConditionFormula} condition=Comparison;

/** One that has a temporal operator already takes no `U`, which may belong to an outer objective. */
Objective infers Formula:
    {infer Until} left=Prefixed 'U' (('<=' | '≤') bound=Bound)? right=Prefixed
    | Prefixed;

Bound infers Expression:
    {infer NumberLiteral} value=INT | {infer ValueUse} target=[Value:Name] | {infer Group} '(' inner=Expression ')';

Side:
    Expression | {infer Team} '{' (members+=TeamMember (',' members+=TeamMember)*)? '}';

TeamMember:
    type=TypeUse ':' count=Expression;

terminal INT returns bigint: /[0-9]+/;
terminal ID: /[\p{L}\p{Nl}_][\p{L}\p{Nl}\p{M}\p{Nd}_\u2080-\u2089\u200C\u200D]*/u;

hidden terminal WS: /\s+/;
hidden terminal ML_COMMENT: /\/\*[\s\S]*?\*\//;
hidden terminal SL_COMMENT: /\/\/[^\n\r]*/;
