import type { Command } from 'commander';
import { addShowFlags, decimal, nonEmpty } from '../flags.ts';
import type { WrapFlags } from '../wrap/wrap-program.ts';

const HELP = `
Types: integer, unsigned, float, complex, string, boolean, choice, color. After the type may come :MIN..MAX,
a choice's :a,b,c, and a place (:sidebar, :footer, :editor or :hidden).

{{name}} in an argument becomes a parameter's value, which is also in the environment variable of that name.
left, top, right, bottom, width and height are always there; zoom, page, mouseX and mouseY when they are used.
The program writes a PNG, JPEG, WebP, PPM or Radiance image to standard output, to {{output}} or to --output.

Examples:
  tercet wrap --param 'func:string=sin(x)' -- ./plot {{func}} {{left}} {{right}}
  tercet wrap --param depth:unsigned:1..9=4 -- python3 tree.py --size {{width}}x{{height}} -o {{output}}`;

export function wrapCommand(program: Command): void {
  const more = (text: string, earlier: string[] = []) => [...earlier, text];
  const command = program
    .command('wrap')
    .description('give any program that writes an image a view with parameters')
    .usage('[options] -- <program> [arguments...]')
    .argument('<program>')
    .argument('[arguments...]')
    .option('--param <name:type=value>', 'a parameter; can be repeated', more)
    .option('-o, --output <file>', 'the file that the program writes, if it always writes the same one', nonEmpty)
    .option('--timeout <seconds>', 'end a run that takes longer', decimal(0.001, 2e6), 30)
    .option('--keep-aspect', 'widen left, top, right and bottom so that units are square');
  addShowFlags(command)
    .addHelpText('after', HELP)
    .action(async (name: string, args: string[], flags: WrapFlags) => {
      await (await import('../wrap/wrap-program.ts')).wrapProgram(name, args, flags);
    });
}
