// Reads from the built declarations which options each public function takes, and which properties each class has.
import {
  type Checker,
  SymbolFlags,
  type Signature as TsSignature,
  type Symbol as TsSymbol,
  type Type,
  TypeFlags,
} from 'typescript/sync';
import type { ClassSchema, Options, Signature } from '../../src/checks/schema.ts';

/** A parameter of such a name holds options even if all of them are required. */
const OPTIONS_PARAMETER = /^(options|style)$/;

export class SchemaReader {
  readonly #checker: Checker;
  readonly #isOurs: (symbol: TsSymbol) => boolean;
  /** By the id of a type. A type that is still being read has null, which ends a recursive one. */
  readonly #known = new Map<string, Options | null>();

  /** `isOurs` tells the library's declarations from those of the platform. */
  constructor(checker: Checker, isOurs: (symbol: TsSymbol) => boolean) {
    this.#checker = checker;
    this.#isOurs = isOurs;
  }

  /** All overloads as one signature. It is undefined if there are none, or if one takes any number of arguments. */
  signatureOf(overloads: readonly TsSignature[]): Signature | undefined {
    if (overloads.length === 0 || overloads.some((overload) => overload.hasRestParameter)) return undefined;
    const lists = overloads.map((overload) => overload.getParameters());
    return Array.from({ length: Math.max(...lists.map(({ length }) => length)) }, (_, i) => {
      const parameters = lists.flatMap((list) => list[i] ?? []);
      const named = parameters.some(({ name }) => OPTIONS_PARAMETER.test(name));
      return this.#optionsOf(this.#checker.getTypeOfSymbol(parameters), named);
    });
  }

  classOf(symbol: TsSymbol): ClassSchema {
    const checker = this.#checker;
    const staticSide = checker.getTypeOfSymbol(symbol);
    const members = checker.getDeclaredTypeOfSymbol(symbol).getProperties().filter(this.#isVisible);
    const properties = members.filter(({ flags }) => !(flags & SymbolFlags.Method) || flags & SymbolFlags.Optional);
    const readOnly = properties.filter((property) => checker.isReadonlySymbol(property));
    const writable = properties.filter((property) => !readOnly.includes(property));
    const optionsOf = (property: TsSymbol) => this.#optionsOf([checker.getTypeOfSymbol(property)]);
    const setters = writable.filter((property) => property.flags & SymbolFlags.SetAccessor && optionsOf(property));
    return {
      parameters: this.signatureOf(staticSide.getConstructSignatures()),
      methods: { ...this.#methodsOf(members), ...byName(setters, (setter) => [optionsOf(setter)]) },
      statics: this.#methodsOf(staticSide.getProperties()),
      writable: byName(writable, optionsOf),
      readOnly: readOnly.map(({ name }) => name),
    };
  }

  /** Leaves out `#private`, and members whose key is a symbol. */
  readonly #isVisible = ({ name }: TsSymbol) => /^[a-z]\w*$/i.test(name);

  #methodsOf(members: readonly TsSymbol[]): Record<string, Signature> {
    const methods = members.filter(({ flags }) => flags & SymbolFlags.Method);
    const entries = methods.map((method) => {
      const overloads = this.#checker.getTypeOfSymbol(method).getCallSignatures();
      return [method.name, this.signatureOf(overloads) ?? []] as const;
    });
    return Object.fromEntries(entries.filter(([, signature]) => signature.some(Boolean)));
  }

  /** The object types among a type's alternatives, and among the elements of its arrays, that a literal can have. */
  #literalTypesOf(type: Type, seen = new Set<Type>()): Type[] {
    if (seen.has(type)) return [];
    seen.add(type);
    if (type.isUnionType()) return type.getTypes().flatMap((member) => this.#literalTypesOf(member, seen));
    if (!(type.flags & (TypeFlags.Object | TypeFlags.Intersection | TypeFlags.TypeParameter))) return [];
    const inner =
      type.flags & TypeFlags.TypeParameter ? this.#checker.getBaseConstraintOfType(type) : type.getNumberIndexType();
    if (inner) return this.#literalTypesOf(inner, seen);
    const isClass = (type.getSymbol()?.flags ?? 0) & SymbolFlags.Class;
    return isClass || !type.getProperties().every(this.#isOurs) ? [] : [type];
  }

  /** The options of a value that has one of `types`. */
  #optionsOf(types: readonly Type[], evenIfRequired = false): Options | null {
    const key = `${types.map(({ id }) => id)} ${evenIfRequired}`;
    if (!this.#known.has(key)) {
      this.#known.set(key, null);
      this.#known.set(key, this.#readOptions(types, evenIfRequired));
    }
    return this.#known.get(key) ?? null;
  }

  #readOptions(types: readonly Type[], evenIfRequired: boolean): Options | null {
    const literals = types.flatMap((type) => this.#literalTypesOf(type));
    const recordValues = literals.flatMap((type) => type.getStringIndexType() ?? []);
    if (recordValues.length > 0) {
      const options = this.#optionsOf(recordValues);
      return options && { '*': options };
    }
    const properties = literals.flatMap((type) => type.getProperties());
    const isOptional = ({ flags }: TsSymbol) => Boolean(flags & SymbolFlags.Optional);
    // A rectangle or an image is data, and an object with a required method implements an interface. Both may have more.
    if (properties.length === 0 || !(evenIfRequired || properties.some(isOptional))) return null;
    if (properties.some((property) => property.flags & SymbolFlags.Method && !isOptional(property))) return null;
    return byName(properties, ({ name }) =>
      this.#optionsOf(this.#checker.getTypeOfSymbol(properties.filter((other) => other.name === name))),
    );
  }
}

function byName<Value>(symbols: readonly TsSymbol[], describe: (symbol: TsSymbol) => Value): Record<string, Value> {
  return Object.fromEntries(symbols.map((symbol) => [symbol.name, describe(symbol)]));
}
