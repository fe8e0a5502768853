// Parsers for the values of flags. Each takes all of its text or refuses it: `8x` is not 8.
import { defaultLimits, type Limits } from '@tercet/files';
import { choiceOf, numberIn, type Rule, type Size, wholeNumberIn } from '@tercet/thumbnail/options';
import { type Command, InvalidArgumentError, Option } from 'commander';

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

function refuse(expected: string): never {
  throw new InvalidArgumentError(`Expected ${expected}.`);
}

/** A parser that takes the first reading of its text that a rule accepts: as a number, a word, a list or a colour. */
export function byRule<Value>(rule: Rule): (text: string) => Value {
  return (text) => {
    const word = text.toLowerCase().replace(/^\+/, '');
    // A shell takes `#` for the start of a comment, so a colour may leave it out.
    const readings = [DECIMAL.test(text) ? +text : undefined, text, word, word.split(/\s*,\s*/), `#${text}`];
    return (readings.find((reading) => rule.accepts(reading)) as Value) ?? refuse(rule.expected);
  };
}

export const wholeNumber = (least: number, most: number) => byRule<number>(wholeNumberIn(least, most));

export const decimal = (least: number, most: number) => byRule<number>(numberIn(least, most));

export const oneOf = <const Choice extends string | number>(...choices: Choice[]) =>
  byRule<Choice>(choiceOf(...choices));

export function size(text: string): Size {
  const [, width, height] = /^(\d{1,9})[x×](\d{1,9})$/i.exec(text) ?? [];
  return +width > 0 && +height > 0 ? [+width, +height] : refuse('a width and a height in pixels, such as 800x600');
}

export function nonEmpty(text: string): string {
  return text || refuse('a name');
}

function limit(text: string, earlier: Partial<Limits> = {}): Partial<Limits> {
  const [, name = '', value] = /^(\w+)=(\d+(?:e\d+)?)$/.exec(text) ?? [];
  if (!Object.hasOwn(defaultLimits, name)) refuse(`NAME=NUMBER, with one of ${Object.keys(defaultLimits).join(', ')}`);
  return { ...earlier, [name]: +value };
}

/** The flags that say which other files an input may read, and how large it may be. */
export interface ReadFlags {
  readonly root?: string;
  readonly allowUrls?: boolean;
  readonly limit?: Partial<Limits>;
}

const ROOT_HELP = 'let an input refer to files under this folder (default: its own)';

export function addReadFlags(command: Command, root = ROOT_HELP): Command {
  return command
    .optionsGroup('Reading:')
    .option('--root <folder>', root, nonEmpty)
    .option('--allow-urls', 'let an input refer to http and https URLs')
    .option('--limit <name=number>', 'change a limit on what a file may ask for; can be repeated', limit);
}

export const readOptions = ({ root, allowUrls, limit: limits }: ReadFlags) => ({ root, allowUrls, limits });

export interface TerminalFlags {
  readonly terminal?: boolean;
  readonly colors?: 'truecolor' | 256;
}

export const colorsOption = () =>
  new Option('--colors <truecolor|256>', 'what the terminal can show (default: as COLORTERM says)').argParser(
    oneOf<'truecolor' | 256>('truecolor', 256),
  );

/** The flags that say where a view is shown, and which files make it draw again. */
export interface ShowFlags extends TerminalFlags {
  readonly port?: number;
  readonly watch?: readonly string[];
}

export function addShowFlags(command: Command): Command {
  const more = (path: string, earlier: string[] = []) => [...earlier, nonEmpty(path)];
  const port = new Option('--port <N>', 'the port to listen on, at 127.0.0.1 (default: a free one)');
  return command
    .option('--terminal', 'draw in this terminal, and not in a browser')
    .addOption(colorsOption())
    .addOption(port.argParser(wholeNumber(0, 65535)).conflicts('terminal'))
    .option('--watch <path>', 'also draw again when this file or folder changes; can be repeated', more);
}
