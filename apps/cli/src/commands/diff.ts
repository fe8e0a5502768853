import type { Command } from 'commander';
import { decimal, nonEmpty } from '../flags.ts';
import { printJson, printResult } from '../terminal.ts';

interface DiffFlags {
  readonly output?: string;
  readonly tolerance: number;
  readonly match: number;
  readonly json?: boolean;
}

const AFTERWORD = `
The exit status is 0 if the pictures match, and 1 if they do not or cannot be read.

Example:
  tercet diff golden.png actual.png -o diff.png --tolerance 2 --match 99.9`;

async function diff(first: string, second: string, { output, tolerance, match, json }: DiffFlags): Promise<void> {
  const { compareImages, differenceImage, loadImage, savePng } = await import('@tercet/image');
  const { formatOf, protectSources } = await import('../render/output-file.ts');
  if (output) {
    formatOf(output, ['png']);
    protectSources(output, [first, second]);
  }
  const [a, b] = await Promise.all([loadImage(first), loadImage(second)]);
  if (a.width !== b.width || a.height !== b.height) {
    throw new Error(`the sizes differ: ${first} is ${a.width}x${a.height} and ${second} is ${b.width}x${b.height}`);
  }
  const { share, differing, maxDifference } = compareImages(a, b, { tolerance });
  if (output) await savePng(output, differenceImage(a, b, { tolerance }));

  const pixels = a.width * a.height;
  // The allowance is for the rounding of a percentage such as 99.9, and is far below one pixel.
  const matches = pixels - differing + 1e-6 >= (pixels * match) / 100;
  // Rounded down, so that only pictures with no differing pixel show 100%.
  const percent = Math.floor(((pixels - differing) * 1e5) / pixels) / 1e3;
  const counts = `${differing} of ${pixels} pixels differ by more than ${tolerance} (${percent}% match)`;
  if (json) printJson({ matches, pixels, differing, share, maxDifference });
  else printResult(`${counts}; the largest difference is ${+maxDifference.toFixed(3)} of 255`);
  if (!matches) process.exitCode = 1;
}

export function diffCommand(program: Command): void {
  program
    .command('diff')
    .description('compare two pictures, on all four channels')
    .argument('<a>', 'a PNG, JPEG, WebP or HDR file')
    .argument('<b>', 'another of the same size')
    .option('-o, --output <file>', 'write a PNG that shows where they differ', nonEmpty)
    .option('--tolerance <N>', 'how far a channel may differ, of 255', decimal(0, 255), 0)
    .option('--match <percent>', 'how many of the pixels must be within the tolerance', decimal(0, 100), 100)
    .option('--json', 'print JSON')
    .addHelpText('after', AFTERWORD)
    .action(diff);
}
