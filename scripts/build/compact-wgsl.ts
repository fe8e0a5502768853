import { parseSync, Visitor } from 'rolldown/utils';

const MARK = '/* wgsl */ ';

/** A space may go if a bracket or separator is beside it, or if it parts an operator from a word. */
const NEEDLESS_SPACE = / (?=[(){}[\],;:])|(?<=[(){}[\],;:]) |(?<=\w) (?=[-+*/%=<>&|!])|(?<=[-+*/%=<>&|]) (?=\w)/g;

/** Compacts the text between two of a template's expressions. Its ends keep their spaces, as their neighbours are unknown. */
function compactText(text: string): string {
  // An opening line break is kept, since the shader may be appended to a user's, which may end in a comment.
  const opening = text.startsWith('\n') ? '\n' : '';
  const spaced = text.replace(/\/\/.*\n/g, '\n').replace(/\s+/g, ' ');
  const inner = spaced.trim().replace(NEEDLESS_SPACE, '');
  return (opening || (spaced.startsWith(' ') ? ' ' : '')) + inner + (inner && spaced.endsWith(' ') ? ' ' : '');
}

/**
 * Takes the comments and the layout out of a module's WGSL templates. A minifier cannot, because to it they are strings.
 * A template is left alone if one of its comments runs into an expression or into its end.
 */
export function compactWgsl(file: string, code: string): string {
  if (!code.includes(MARK)) return code;
  const edits: { start: number; raw: string }[] = [];
  new Visitor({
    TemplateLiteral({ start, quasis }) {
      if (!code.endsWith(MARK, start) || quasis.some(({ value }) => /\/\/.*$/.test(value.raw))) return;
      for (const quasi of quasis)
        edits.push({ start: code.indexOf(quasi.value.raw, quasi.start), raw: quasi.value.raw });
    },
  }).visit(parseSync(file, code).program);
  return edits
    .sort((a, b) => b.start - a.start)
    .reduce((rest, { start, raw }) => rest.slice(0, start) + compactText(raw) + rest.slice(start + raw.length), code);
}
