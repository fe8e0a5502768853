import { FORMATS, type Format } from '@tercet/thumbnail/options';
import { type Command, Option } from 'commander';
import { addReadFlags, colorsOption, nonEmpty, oneOf, type TerminalFlags } from '../flags.ts';
import { EXTENSIONS } from '../inputs/kinds.ts';
import { pictureOptions, type RenderSettings, workOptions } from '../settings.ts';

interface RenderFlags extends RenderSettings, TerminalFlags {
  readonly output?: string;
  readonly outDir?: string;
  readonly format?: Format;
  readonly force?: boolean;
  readonly queue?: string;
  readonly json?: boolean;
}

const RENDER_EXAMPLES = `
Examples:
  tercet render robot.glb -o robot.png
  tercet render part.stl -o part.png --size 512x512 --background white
  tercet render robot.glb -o spin.gif --turntable
  tercet render plasma.wgsl -o plasma.png --time 2.5
  tercet render shape.ts -o shape.png
  tercet render 'models/**/*.glb' --out-dir thumbs`;

const THUMBNAIL_EXAMPLES = `
It is \`tercet render --look studio\`, and takes all the same flags.

Examples:
  tercet thumbnail upload.zip -o thumb.webp --size 512x512
  tercet thumbnail part.stl -o part.png --color orange --views 4
  tercet thumbnail models --out-dir thumbs --format jpg --timeout 30`;

async function render(inputs: string[], flags: RenderFlags) {
  const { output, outDir, format, force, queue, json, terminal, colors, ...settings } = flags;
  if (terminal) {
    if (inputs.length > 1) throw new Error(`--terminal takes one input, not ${inputs.length}`);
    return (await import('../terminal-view/print-frame.ts')).printFrame(inputs[0], settings, colors);
  }
  if (outDir !== undefined) {
    const { renderBatch } = await import('../batch/render-batch.ts');
    return renderBatch(inputs, { outDir, format, force, queue, json }, settings);
  }
  if (output === undefined) throw new Error('say where the picture goes: -o picture.png, or --out-dir for many');
  if (inputs.length > 1) throw new Error(`-o takes one input, not ${inputs.length}: use --out-dir for many`);
  const { renderOne } = await import('../batch/render-one.ts');
  return renderOne(inputs[0], { output, queue, json }, settings);
}

function addRenderFlags(command: Command): Command {
  command
    .argument('<input...>', `a file (${EXTENSIONS.join(' ')}); with --out-dir, also folders and patterns`)
    .addOption(
      new Option('-o, --output <file>', 'a .png, .jpg, .webp, .gif or .apng file')
        .argParser(nonEmpty)
        .conflicts(['outDir', 'format', 'force']),
    )
    .addOption(
      new Option('--terminal', 'print the picture as text, as large as the terminal').conflicts([
        'output',
        'outDir',
        'format',
        'force',
        'queue',
        'json',
        'frames',
        'turntable',
      ]),
    )
    .addOption(colorsOption())
    .option('--json', 'print what was written, skipped and failed as JSON')
    .option('--strict', 'fail, and write nothing, for an input that has a warning');
  for (const option of [...pictureOptions(), ...workOptions('none')]) command.addOption(option);
  command
    .optionsGroup('Batches:')
    .option('--out-dir <folder>', 'render every input to this folder, keeping the folders that they are in', nonEmpty)
    .option(`--format <${FORMATS.join('|')}>`, 'what to write there (default: png)', oneOf(...FORMATS))
    .option('--force', 'render also what is up to date')
    .option('--queue <url>', 'leave the drawing to `tercet worker`s, through Redis at redis://host:port');
  return addReadFlags(command);
}

export function renderCommand(program: Command): void {
  const command = program
    .command('render')
    .description('render a model, a map, an SVG file, a shader or a module to a picture');
  addRenderFlags(command).addHelpText('after', RENDER_EXAMPLES).action(render);
}

export function thumbnailCommand(program: Command): void {
  const command = program.command('thumbnail').description("make a picture of a model that is fit for a shop's page");
  addRenderFlags(command)
    .addHelpText('after', THUMBNAIL_EXAMPLES)
    .action((inputs: string[], flags: RenderFlags) => render(inputs, { look: 'studio', ...flags }));
}
