/** The control for each type of parameter. */
import { isMeasured, isNumeric, type ParameterSpec, placeOf } from '../parameters/spec.ts';
import { expectation, nearest, rangeOf, stepOf, toText } from '../parameters/values.ts';
import type { Session } from '../session/session.ts';
import { element } from './dom.ts';

export interface Control {
  readonly element: HTMLElement;
  /** Shows the parameter's value, if it has changed. */
  refresh(): void;
}

/** What the parts of a control share. */
interface Field {
  readonly name: string;
  readonly label: string;
  readonly spec: ParameterSpec;
  /** Sets the parameter, or marks the text as bad. */
  enter(text: string): void;
  /** Tells the session that a drag is in progress. */
  moving(): void;
  value(): unknown;
  /** Whether the user has typed text and not yet entered it. */
  isTyping(): boolean;
}

type Input = HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement;
type Part = readonly [input: Input, show: (text: string) => void];

/** Significant digits of a number in the footer, until it is edited. */
const FOOTER_DIGITS = 7;
const PLAIN_TEXT = { spellcheck: false, autocomplete: 'off', autocapitalize: 'off' } as const;

const plain = (input: Input): Part => [input, (text) => Object.assign(input, { value: text })];

function textField({ name, spec, enter, value, isTyping }: Field): Part {
  const readOnly = isMeasured(name, spec);
  const input = element('input', 'text', { ...PLAIN_TEXT, type: 'text', readOnly });
  // The change event would miss text that is as it was at the focus, and would come for text that the view has put there.
  const commit = () => isTyping() && enter(input.value);
  input.addEventListener('blur', commit);
  input.onkeydown = (event) => {
    if (event.key === 'Enter') commit();
    const sign = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    if (!sign || !isNumeric(spec) || readOnly) return;
    event.preventDefault();
    input.value = String(nearest(spec, Number((Number(value()) + sign * stepOf(spec)).toPrecision(15))));
    enter(input.value);
  };
  if (spec.type !== 'float' || placeOf(name, spec) !== 'footer') return plain(input);
  let whole = '';
  const show = (text = whole) => {
    whole = text;
    input.value = input.matches(':focus') ? text : String(Number(Number(text).toPrecision(FOOTER_DIGITS)));
  };
  input.onblur = () => input.ariaInvalid === 'true' || show();
  input.onfocus = () => {
    if (input.ariaInvalid === 'true') return;
    show();
    // Showing all the digits has dropped the selection that comes with the focus.
    input.select();
  };
  return [input, show];
}

function slider({ label, spec, enter, moving }: Field): Part[] {
  if (!isNumeric(spec) || spec.max === undefined || (spec.min === undefined && spec.type !== 'unsigned')) return [];
  const [min, max] = rangeOf(spec).map(String);
  const input = element('input', 'slider', { type: 'range', min, max, step: String(stepOf(spec)), tabIndex: -1 });
  input.ariaLabel = `${label} slider`;
  input.oninput = () => {
    moving();
    enter(input.value);
  };
  return [plain(input)];
}

function swatch({ label, enter, moving, value }: Field): Part {
  const input = element('input', 'swatch', { type: 'color', ariaLabel: `${label} picker` });
  input.oninput = () => {
    const alpha = Math.round(255 * (value() as number[])[3]);
    moving();
    enter(input.value + alpha.toString(16).padStart(2, '0'));
  };
  return [input, (text) => Object.assign(input, { value: text.slice(0, 7) })];
}

/** The first part is the one that the label names. */
function partsOf(field: Field): Part[] {
  const { name, spec, enter } = field;
  if (placeOf(name, spec) === 'editor') {
    const input = element('textarea', 'source', { ...PLAIN_TEXT, wrap: 'off' });
    input.oninput = () => enter(input.value);
    return [plain(input)];
  }
  if (spec.type === 'boolean') {
    const input = element('input', 'check', { type: 'checkbox' });
    input.onchange = () => enter(String(input.checked));
    return [[input, (text) => Object.assign(input, { checked: text === 'true' })]];
  }
  if (spec.type === 'choice') {
    const input = element('select', 'select', {}, ...spec.choices.map((choice) => new Option(choice, choice)));
    input.onchange = () => enter(input.value);
    return [plain(input)];
  }
  return [textField(field), ...(spec.type === 'color' ? [swatch(field)] : slider(field))];
}

export function createControl(session: Session, name: string, spec: ParameterSpec): Control {
  const { label = name } = spec;
  const hint = element('span', 'hint', { role: 'alert' });
  let shown: string | undefined;
  let isTyping = false;
  const mark = (bad: boolean) => {
    main.ariaInvalid = String(bad);
    main.title = hint.textContent = bad ? `Expected ${expectation(spec)}` : '';
  };
  /** Shows the value that is drawn with, which for bounds under `keepAspect` may not be the one that was typed. */
  const refresh = () => {
    const text = toText(spec, session.values[name]);
    if (text === shown || isTyping) return;
    shown = text;
    mark(false);
    // Text that is being typed in the editor is not reformatted under the cursor.
    for (const [input, show] of parts) if (!input.matches('textarea:focus') || spec.type === 'string') show(text);
  };
  /** Replaces whatever is in the field with the value. */
  const resync = () => {
    [shown, isTyping] = [undefined, false];
    if (session.parameters.specs.has(name)) refresh();
  };
  const enter = (text: string) => {
    isTyping = false;
    session.enter(name, text, (isGood) => {
      if (!isGood) mark(true);
      else if (!isTyping) resync();
    });
  };
  const parts = partsOf({
    name,
    label,
    spec,
    enter,
    moving: () => session.moving(),
    value: () => session.parameters.values[name],
    isTyping: () => isTyping,
  });
  const [[main]] = parts;
  main.name = name;
  main.ariaLabel = label;
  main.addEventListener('input', () => {
    isTyping = main.type === 'text';
  });
  main.addEventListener('keydown', (event) => {
    if ((event as KeyboardEvent).key !== 'Escape') return;
    event.preventDefault();
    // Leaving a field enters its text, so the text goes first. An editor's is only replaced once it has been left.
    resync();
    main.blur();
    resync();
  });
  const caption = element('span', 'label', { title: label }, label);
  const inputs = parts.map(([input]) => input);
  const row = spec.type === 'color' && inputs.length > 1 ? [element('span', 'color', {}, ...inputs)] : inputs;
  refresh();
  return { element: element('label', 'field', {}, caption, ...row, hint), refresh };
}
