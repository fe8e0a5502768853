import { expectation, isMeasured, isNumeric, placeOf, type Session, stepOf, toText } from '@tercet/view/internal';

export const PARAMETER_KEYS = [
  ['Tab', 'Choose a parameter'],
  [', .', 'Lower or raise it'],
  ['Enter', 'Type its value'],
];

/** Lets the user edit a view's parameters in the terminal, one at a time, in the status line. */
export class ParameterLine {
  readonly #session: Session;
  readonly #onVerdict: () => void;
  #chosen: string | undefined;
  #typed: string | undefined;
  #bad = false;

  /** `onVerdict` is called when typed text has been taken or refused, which may be after the key was pressed. */
  constructor(session: Session, onVerdict: () => void) {
    this.#onVerdict = onVerdict;
    this.#session = session;
  }

  /** The names of the parameters that can be edited. Those that the view adds itself come last. */
  get names(): string[] {
    const specs = [...this.#session.parameters.specs].filter(([name, spec]) => !isMeasured(name, spec));
    const placed = (place: string) => specs.filter(([name, spec]) => placeOf(name, spec) === place);
    return ['sidebar', 'editor', 'footer'].flatMap(placed).map(([name]) => name);
  }

  get text(): string | undefined {
    const { parameters, values } = this.#session;
    const spec = parameters.specs.get(this.#chosen ?? '');
    if (!spec || !this.#chosen) return undefined;
    if (this.#typed === undefined) return `${this.#chosen} = ${toText(spec, values[this.#chosen])}`;
    return `${this.#chosen}: ${this.#typed}▏${this.#bad ? ` expected ${expectation(spec)}` : ''}`;
  }

  /** Handles a key, and returns whether it was one of this line's keys. */
  press(key: string): boolean {
    const { names } = this;
    const name = names.find((each) => each === this.#chosen);
    if (name && this.#typed !== undefined) this.#type(name, this.#typed, key);
    else if (key === 'Tab' || key === 'Shift+Tab') {
      const at = name ? names.indexOf(name) : key === 'Tab' ? -1 : 0;
      this.#chosen = names.at((at + (key === 'Tab' ? 1 : -1)) % names.length);
      this.#typed = undefined;
    } else if (name && key === 'Enter') this.#typed = this.#session.parameters.text(name);
    else if (name && key === 'Escape') this.#chosen = undefined;
    else if (name && (key === ',' || key === '.')) this.#step(name, key === '.' ? 1 : -1);
    else return false;
    return true;
  }

  #type(name: string, typed: string, key: string): void {
    this.#bad = false;
    if (key === 'Enter') this.#enter(name, typed);
    else if (key === 'Escape') this.#typed = undefined;
    else if (key === 'Backspace') this.#typed = [...typed].slice(0, -1).join('');
    else if (key === 'Ctrl+U') this.#typed = '';
    else if ([...key].length === 1) this.#typed = typed + key;
  }

  #enter(name: string, typed: string): void {
    this.#session.enter(name, typed, (isGood) => {
      this.#bad = !isGood;
      if (isGood) this.#typed = undefined;
      this.#onVerdict();
    });
  }

  #step(name: string, sign: number): void {
    const session = this.#session;
    const [spec, value] = [session.parameters.specs.get(name), session.parameters.values[name]];
    const choices = spec?.type === 'choice' ? spec.choices : spec?.type === 'boolean' ? ['false', 'true'] : undefined;
    const next = choices?.at((choices.indexOf(String(value)) + sign) % choices.length);
    if (isNumeric(spec)) session.drive({ [name]: Number((Number(value) + sign * stepOf(spec)).toPrecision(15)) });
    else if (next !== undefined) session.attempt(() => session.parameters.setText(name, next));
  }
}
