/** Describes exported names from their types and doc comments. */
import type { Node } from 'typescript/ast';
import { isVariableDeclaration } from 'typescript/ast/is';
import {
  type Checker,
  type Signature,
  SymbolFlags,
  type Symbol as TsSymbol,
  type Type,
  TypeFormatFlags,
} from 'typescript/sync';

export interface Described {
  readonly name: string;
  /** As TypeScript. A function has a line for each overload. */
  readonly declaration: string;
  /** The text of its doc comment, with the tags. */
  readonly comment: string;
  readonly members: readonly Described[];
}

/** The parts that several kinds of declaration have. */
type Declaration = Node & Partial<Record<'type' | 'initializer' | 'questionToken' | 'dotDotDotToken' | 'body', Node>>;
type Generic = Declaration & { readonly typeParameters?: readonly Node[]; readonly heritageClauses?: readonly Node[] };

/** A signature that is longer than this many characters gets a line for each parameter. */
const LINE_LENGTH = 92;
const TYPE_FORMAT =
  TypeFormatFlags.NoTruncation |
  TypeFormatFlags.UseSingleQuotesForStringLiteralType |
  TypeFormatFlags.UseAliasDefinedOutsideCurrentScope;

const nodesOf = (symbol: TsSymbol) =>
  symbol.declarations.flatMap((handle): Generic[] => [handle.resolve() ?? []].flat());
const oneLine = (text: string) =>
  text
    .replace(/\s*\/\*\*.*?\*\//gs, '')
    .replace(/\s+/g, ' ')
    .replace(/^\| /, '');
const typeParametersOf = (node?: Generic) =>
  node?.typeParameters ? `<${node.typeParameters.map((each) => oneLine(each.getText())).join(', ')}>` : '';

function commentOf(nodes: readonly Node[]): string {
  // The comment on a constant belongs to its statement.
  const holders = nodes.flatMap((node) => (isVariableDeclaration(node) ? [node.parent.parent] : [node]));
  const [comment = ''] = holders.flatMap(({ jsDoc }) => jsDoc?.at(-1)?.getText() ?? []);
  return comment
    .replace(/^\s*\/\*\*|\*\/$/g, '')
    .replace(/^ *\* ?/gm, '')
    .trim();
}

export class DeclarationReader {
  readonly #checker: Checker;
  readonly #values: ReadonlySet<TsSymbol>;
  readonly #exported: ReadonlySet<TsSymbol>;

  /** `values` are the exports that a program can use at run time. Of the other classes only the type is public. */
  constructor(checker: Checker, exported: ReadonlySet<TsSymbol>, values: ReadonlySet<TsSymbol>) {
    [this.#checker, this.#exported, this.#values] = [checker, exported, values];
  }

  describe(name: string, symbol: TsSymbol): Described {
    const nodes = nodesOf(symbol);
    const [node] = nodes;
    const described = (declaration: string, members: Described[] = []) => ({
      name,
      declaration,
      comment: symbol.flags & SymbolFlags.ValueModule ? '' : commentOf(nodes),
      members,
    });
    if (symbol.flags & SymbolFlags.ValueModule) {
      const members = this.#checker.getExportsOfModule(symbol).filter(({ flags }) => flags & SymbolFlags.Value);
      return described(
        `namespace ${name}`,
        members.map((member) => this.#member(member, `${name}.`)),
      );
    }
    const heritage = node.heritageClauses?.map((clause) => ` ${oneLine(clause.getText())}`).join('') ?? '';
    const head = `${name}${typeParametersOf(node)}${heritage}`;
    if (symbol.flags & SymbolFlags.Class) return described(`class ${head}`, this.#classMembers(name, symbol));
    if (!(symbol.flags & SymbolFlags.Type)) {
      const isCallable = this.#checker.getTypeOfSymbol(symbol).getCallSignatures().length > 0;
      return described(this.#member(symbol, isCallable ? 'function ' : 'const ', name).declaration);
    }
    // Options are often picked from a class's properties, so the checker is asked what the type comes to.
    const type = this.#checker.getDeclaredTypeOfSymbol(symbol);
    const isRecord = !type.isUnionType() && !type.getNumberIndexType();
    const members = isRecord ? this.#visible(type.getProperties()).map((member) => this.#member(member)) : [];
    if (symbol.flags & SymbolFlags.Interface) return described(`interface ${head}`, members);
    const definition = ` ${node.type?.getText()}`.replace(/^ \|/, '\n  |');
    return described(members.length > 0 ? `type ${head}` : `type ${head} =${definition}`, members);
  }

  /** Leaves out what is private, internal or the platform's own. */
  #visible(members: readonly TsSymbol[]): TsSymbol[] {
    const isHidden = (node: Node) =>
      node.getSourceFile().fileName.endsWith('.d.ts') ||
      node.getModifiers()?.some((modifier) => modifier.getText() === 'private') ||
      commentOf([node]).includes('@internal');
    return members.filter((member) => /^(?!prototype$)[a-z]\w*$/i.test(member.name) && !nodesOf(member).some(isHidden));
  }

  /** What a class inherits from another export is listed there. */
  #classMembers(name: string, symbol: TsSymbol): Described[] {
    const isListedHere = (member: TsSymbol) => {
      const owner = member.getParent();
      return !owner || owner === symbol || !this.#exported.has(owner);
    };
    const listed = (type: Type) => this.#visible(type.getProperties()).filter(isListedHere);
    const own = listed(this.#checker.getDeclaredTypeOfSymbol(symbol)).map((member) => this.#member(member));
    if (!this.#values.has(symbol)) return own;
    const staticSide = this.#checker.getTypeOfSymbol(symbol);
    const isAbstract = nodesOf(symbol)[0]
      .getModifiers()
      ?.some((modifier) => modifier.getText() === 'abstract');
    const constructors = (isAbstract ? [] : staticSide.getConstructSignatures()).map((signature) => ({
      name: 'constructor',
      declaration: this.#signature(`new ${name}`, signature, false),
      comment: commentOf([signature.declaration?.resolve() ?? []].flat()),
      members: [],
    }));
    const statics = listed(staticSide).map((member) => this.#member(member, `${name}.`));
    return [...constructors.filter(({ comment }) => !comment.includes('@internal')), ...statics, ...own];
  }

  #member(symbol: TsSymbol, prefix = '', name = symbol.name): Described {
    const nodes = nodesOf(symbol);
    const type = this.#checker.getTypeOfSymbol(symbol);
    const isOptional = Boolean(symbol.flags & SymbolFlags.Optional);
    const label = `${prefix}${name}${isOptional ? '?' : ''}`;
    const isFunction = symbol.flags & (SymbolFlags.Method | SymbolFlags.Function | SymbolFlags.Variable);
    const signatures = isFunction ? this.#checker.getNonNullableType(type).getCallSignatures() : [];
    const isFixed = !prefix && !isOptional && this.#checker.isReadonlySymbol(symbol);
    const declaration =
      signatures.map((signature) => this.#signature(label, signature)).join('\n') ||
      `${isFixed ? 'readonly ' : ''}${label}: ${this.#typeText(nodes[0], type, isOptional)}`;
    return { name, declaration, comment: commentOf(nodes), members: [] };
  }

  #signature(label: string, signature: Signature, showsResult = true): string {
    const node: Generic | undefined = signature.declaration?.resolve();
    const parameters = signature.getParameters().map((parameter) => {
      const [declared] = nodesOf(parameter);
      const isOptional = Boolean(declared?.questionToken ?? declared?.initializer);
      // The compiler calls a parameter that is taken apart `__0`.
      const name = parameter.name.replace(/^__\d+$/, declared?.getText().startsWith('[') ? 'values' : 'options');
      const type = this.#typeText(declared, this.#checker.getTypeOfSymbol(parameter), isOptional);
      return `${declared?.dotDotDotToken ? '...' : ''}${name}${isOptional ? '?' : ''}: ${type}`;
    });
    const head = `${label}${showsResult ? typeParametersOf(node) : ''}`;
    const result = showsResult ? `: ${this.#typeText(node, signature.getReturnType(), false)}` : '';
    const line = `${head}(${parameters.join(', ')})${result}`;
    if (line.length <= LINE_LENGTH || parameters.length === 0) return line;
    return `${head}(\n${parameters.map((each) => `  ${each},\n`).join('')})${result}`;
  }

  /** A type as it was written, since that keeps the names of aliases, or else as it was inferred. */
  #typeText(node: Declaration | undefined, type: Type, isOptional: boolean): string {
    const text = node?.type ? oneLine(node.type.getText()) : this.#checker.typeToString(type, undefined, TYPE_FORMAT);
    return isOptional ? text.replace(/ \| undefined$/, '') : text;
  }
}
