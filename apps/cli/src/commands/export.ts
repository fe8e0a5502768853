import type { Command } from 'commander';
import type { ExportFlags } from '../export/export-shape.ts';
import { decimal, nonEmpty, oneOf, wholeNumber } from '../flags.ts';

async function run(input: string, flags: ExportFlags): Promise<void> {
  const { exportShape } = await import('../export/export-shape.ts');
  await exportShape(input, flags);
}

export function exportCommand(program: Command): void {
  program
    .command('export')
    .description('turn a distance-field shape into a watertight mesh')
    .argument('<module>', 'a .ts or .js file whose default export is a 3D shape')
    .requiredOption('-o, --output <file>', 'an .stl, .3mf, .glb or .obj file', nonEmpty)
    .option('--cells <N>', 'cells along the longest side (default: 128)', wholeNumber(2, 1024))
    .option('--tolerance <distance>', 'simplify within this distance; 0 does not (default: 1/32 cell)', decimal(0, 1e9))
    .option('--smooth-angle <degrees>', 'smooth normals where faces meet at less (default: 30)', decimal(0, 180))
    .option('--up <y|z>', "the shape's axis that points up; it is turned to suit the format", oneOf('y', 'z'))
    .addHelpText('after', '\nExample:\n  tercet export shape.ts -o part.stl --cells 256')
    .action(run);
}
