/** Turns a guarded shader into one whose colour says which loop used up its turns. */
import { parseModule, pathToPosition, tokenize } from '@tercet/shader/internal';
import { STUCK_LINE } from './guard-shader.ts';
import { closing, type Splice, spliced } from './wgsl-text.ts';

/**
 * The fragment function `entry` becomes a plain function, and a new one of that name calls it as if for every
 * `stride`th pixel. It draws only where a loop was stopped: the line in red and green, 255 to a step of green.
 */
export function probeShader(source: string, entry: string, stride: number): string {
  const tokens = tokenize(source);
  const { declarations } = parseModule(source, Infinity);
  const declared = declarations.find((each) => each.kind === 'fn' && each.name === entry);
  if (declared?.kind !== 'fn') throw new Error(`The shader has no function '${entry}'`);
  const name = tokens.findIndex(({ text }, i) => text === entry && tokens[i - 1]?.text === 'fn');
  const first = tokens.findLastIndex(({ text }, i) => i < name && (text === '}' || text === ';')) + 1;
  const parameters = source.slice(tokens[name + 1].at, tokens[closing(tokens, name + 1)].at + 1);

  const splices = tokens.flatMap(({ text, at }, i): Splice[] => {
    if (i === name) return [{ at, text: 'tercet_probed', length: entry.length }];
    // A discarded pixel could not report.
    if (text === 'discard') return [{ at, text: '', length: text.length }];
    if (text !== '@' || i < first || at >= declared.body.at) return [];
    const end = tokens[i + 2].text === '(' ? closing(tokens, i + 2) : i + 1;
    return [{ at, text: '', length: tokens[end].at + tokens[end].text.length - at }];
  });
  const inputs = declared.parameters.map((parameter, i) => {
    const path = pathToPosition(parameter, declarations);
    const position = `tercet_input${i}${path}`;
    const spread = `${position} = vec4<f32>(floor(${position}.xy) * ${stride} + 0.5, ${position}.zw);`;
    return `var tercet_input${i} = ${parameter.name}; ${path === undefined ? '' : spread}`;
  });
  // Each custom shape of a distance field has a guard of its own, under a prefix.
  const lines = new Set(tokens.map(({ text }) => text).filter((text) => text.endsWith(STUCK_LINE)));
  return `${spliced(source, splices)}
@fragment fn ${entry}${parameters} -> @location(0) vec4<f32> {
  ${inputs.join('\n')}
  tercet_probed(${inputs.map((_, i) => `tercet_input${i}`)});
  let tercet_line = ${[...lines].reduce((most, line) => `max(${most}, ${line})`)};
  if tercet_line == 0u { discard; }
  return vec4<f32>(f32(tercet_line % 255u), f32(tercet_line / 255u), 0, 255) / 255;
}`;
}
