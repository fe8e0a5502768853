import type { Field } from './field.ts';

/** WGSL that declares the function `name`. */
export interface Formula {
  readonly name: string;
  readonly wgsl: string;
  readonly needs: readonly Formula[];
}

/** Makes a formula, which takes the name of the first function in its WGSL. */
export function formula(wgsl: string, ...needs: Formula[]): Formula {
  return { name: /fn (\w+)/.exec(wgsl)?.[1] ?? '', wgsl, needs };
}

/** A WGSL expression, or one to four numbers, which become a uniform. */
export type Argument = string | number | readonly number[];

export interface CompiledField {
  /** Declares `fn shapeDistance(p: vec3f) -> f32`, with uniforms in group 0 from binding 1 on. */
  readonly wgsl: string;
  /** `floats` holds only the part of a uniform that is used, so it may be shorter than `bytes`. */
  readonly uniforms: readonly { readonly name: string; readonly bytes: number; readonly floats: Float64Array }[];
}

/** The number of `vec4f` rows in the largest uniform that every backend takes. */
const MAX_ROWS = 1024;
/** A function with this many lines takes no more operands: compilers are slow on long ones. */
const FULL_LINES = 40;

/** Gathers the WGSL of a field, and the numbers that go with it. */
export class FieldWriter {
  readonly #formulas = new Map<string, Formula>();
  readonly #functions: string[] = [];
  readonly #values: number[] = [];
  readonly #table: number[] = [];
  #lines: string[] = [];
  #indent = '  ';
  #names = 0;
  /** How many branches have been written. */
  branches = 0;

  get isFull(): boolean {
    return this.#lines.length >= FULL_LINES;
  }

  /** The expression for an argument. */
  value(argument: Argument): string {
    if (typeof argument === 'string') return argument;
    const numbers = typeof argument === 'number' ? [argument] : argument;
    const values = this.#values;
    while ((values.length % 4) + numbers.length > 4) values.push(0);
    const [row, lane] = [values.length >> 2, values.length % 4];
    values.push(...numbers);
    return `values${Math.floor(row / MAX_ROWS)}[${row % MAX_ROWS}].${'xyzw'.slice(lane, lane + numbers.length)}`;
  }

  /** Adds rows of four numbers to what `tableRow(index)` reads, and returns where they start and end. */
  table(rows: readonly number[]): number[] {
    const first = this.#table.length / 4;
    for (const number of rows) this.#table.push(number);
    return [first, this.#table.length / 4];
  }

  line(statement: string): void {
    this.#lines.push(this.#indent + statement);
  }

  /** Declares a name for an expression, and returns it. */
  declare(expression: string, keyword: 'let' | 'var' = 'let'): string {
    const name = `v${this.#names++}`;
    this.line(`${keyword} ${name} = ${expression};`);
    return name;
  }

  call(called: Formula, ...args: Argument[]): string {
    this.#include(called);
    return this.declare(`${called.name}(${args.map((argument) => this.value(argument)).join(', ')})`);
  }

  if(condition: string, body: () => void): void {
    this.branches++;
    this.#block(`if ${condition}`, body);
  }

  /** `count` is at least 1, so the test comes after the body. */
  repeat(count: number, body: () => void): void {
    const index = `v${this.#names++}`;
    const last = this.value(count);
    this.#block(`for (var ${index} = 1.0; ; ${index} += 1)`, () => {
      body();
      this.line(`if ${index} >= ${last} { break; }`);
    });
  }

  /** Writes more statements that combine with `distance`, in a new function if the present one is full. */
  section(p: string, distance: string, body: (p: string, distance: string) => string): string {
    if (!this.isFull) return body(p, distance);
    const name = `section${this.#names++}`;
    this.#function(`${name}(p: vec3f, d: f32)`, () => body('p', 'd'));
    return this.declare(`${name}(${p}, ${distance})`);
  }

  /** Writes a function `(p: vec3f, index: i32) -> f32` that gives the distance to one of some fields, and returns its name. */
  choice(fields: readonly Field[]): string {
    const name = `choice${this.#names++}`;
    this.#function(`${name}(p: vec3f, index: i32)`, () => {
      const distance = this.declare('0f', 'var');
      for (const [index, field] of fields.entries()) {
        this.if(`index == ${index}`, () => this.line(`${distance} = ${field.write(this, 'p')};`));
      }
      return distance;
    });
    return name;
  }

  compile(field: Field): CompiledField {
    this.#function('shapeDistance(p: vec3f)', () => field.write(this, 'p'));
    const [values, tables] = [this.#values, this.#table].map((floats) =>
      Array.from({ length: Math.ceil(floats.length / 4 / MAX_ROWS) }, (_, i) =>
        Float64Array.from(floats.slice(4 * MAX_ROWS * i, 4 * MAX_ROWS * (i + 1))),
      ),
    );
    // A table is declared at its largest, so that a longer outline is the same shader.
    const uniforms = [
      ...values.map((floats, i) => ({ name: `values${i}`, bytes: 16 * Math.ceil(floats.length / 4), floats })),
      ...tables.map((floats, i) => ({ name: `table${i}`, bytes: 16 * MAX_ROWS, floats })),
    ];
    const wgsl = [
      ...uniforms.map(
        ({ name, bytes }, i) => `@group(0) @binding(${i + 1}) var<uniform> ${name}: array<vec4f, ${bytes / 16}>;`,
      ),
      ...(tables.length ? [tableReader(tables.length)] : []),
      ...Array.from(this.#formulas.values(), (each) => each.wgsl),
      ...this.#functions,
    ].join('\n');
    return { wgsl, uniforms };
  }

  #block(head: string, body: () => void): void {
    const outer = this.#indent;
    this.line(`${head} {`);
    this.#indent += '  ';
    body();
    this.#indent = outer;
    this.line('}');
  }

  #include(included: Formula): void {
    if (this.#formulas.has(included.name)) return;
    for (const need of included.needs) this.#include(need);
    this.#formulas.set(included.name, included);
  }

  #function(signature: string, body: () => string): void {
    const [lines, indent] = [this.#lines, this.#indent];
    [this.#lines, this.#indent] = [[], '  '];
    this.line(`return ${body()};`);
    this.#functions.push(`\nfn ${signature} -> f32 {\n${this.#lines.join('\n')}\n}`);
    [this.#lines, this.#indent] = [lines, indent];
  }
}

function tableReader(tables: number): string {
  const lines = Array.from({ length: tables }, (_, i) => {
    const read = `return table${i}[index - ${i * MAX_ROWS}];`;
    return i < tables - 1 ? `  if index < ${(i + 1) * MAX_ROWS} { ${read} }` : `  ${read}`;
  });
  return `\nfn tableRow(index: i32) -> vec4f {\n${lines.join('\n')}\n}`;
}
