/** What the built package promises: the declarations of each entry point, and the command's flags. */
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CompilerState, Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import { readEntries } from '../../scripts/build/workspace.ts';
import { root } from '../../scripts/setup/tools.js';

export const REPORTS = join(import.meta.dirname, 'reports');
const SCRATCH = join(root, 'out', 'api');

const declarationsOf = (entry: string) => join(root, 'dist', 'lib', `${entry}.d.ts`);

function configOf(entry: string, entries: readonly string[]): ExtractorConfig {
  const compilerOptions = { target: 'ES2023', module: 'NodeNext', strict: true, types: [] };
  const silent = { default: { logLevel: 'none', addToApiReportFile: false } };
  return ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: join(root, 'package.json'),
    configObject: {
      projectFolder: root,
      mainEntryPointFilePath: declarationsOf(entry),
      newlineKind: 'lf',
      compiler: { overrideTsconfig: { compilerOptions, files: entries.map(declarationsOf) } },
      apiReport: {
        enabled: true,
        reportFileName: entry,
        reportVariants: ['public'],
        reportFolder: SCRATCH,
        reportTempFolder: SCRATCH,
        // Types that the main entry does not name still shape its functions. The others mostly repeat it.
        includeForgottenExports: entry === 'index',
      },
      messages: { extractorMessageReporting: silent, tsdocMessageReporting: silent },
    },
  });
}

/** Leaves out the types that only `@internal` members lead to. */
function withoutUnreached(report: string): string {
  const declarations = report.split(/^(?=(?:export|declare|abstract|class|const|function|interface|type) |```)/m);
  const privateName = (text: string) => /^(?:abstract class|class|const|interface|type) (\w+)/.exec(text)?.[1];
  const reached = new Set(declarations.filter((text) => !privateName(text)));
  for (const text of reached) {
    const words = new Set(text.match(/\w+/g));
    for (const other of declarations) if (words.has(privateName(other) ?? '')) reached.add(other);
  }
  return declarations.filter((text) => reached.has(text)).join('');
}

function declarationReports(): [string, string][] {
  mkdirSync(SCRATCH, { recursive: true });
  const entries = readEntries(root);
  const configs = entries.map((entry) => configOf(entry, entries));
  const compilerState = CompilerState.create(configs[0]);
  return entries.map((entry, i) => {
    const problems: string[] = [];
    Extractor.invoke(configs[i], {
      compilerState,
      localBuild: true,
      messageCallback(message) {
        message.handled = true;
        if (message.category === 'Compiler') problems.push(message.formatMessageWithLocation(root));
      },
    });
    if (problems.length > 0) throw new Error(problems.join('\n'));
    const report = readFileSync(join(SCRATCH, `${entry}.public.api.md`), 'utf8');
    // Comments say only whether something is documented, which is no part of the promise.
    const declarations = report.slice(report.indexOf('```')).replace(/^ *\/\/.*\n/gm, '');
    return [`${entry}.md`, withoutUnreached(declarations.replace(/\n{2,}/g, '\n'))];
  });
}

function commandReport(): string {
  const help = (...args: string[]) =>
    execFileSync(process.execPath, [join(root, 'dist', 'node', 'cli.js'), ...args, '--help'], { encoding: 'utf8' });
  const commands =
    help()
      .split('Commands:')[1]
      .split('\n\n')[0]
      .match(/(?<=^ {2})(?!help)\w+/gm) ?? [];
  const usages = commands.map((name) => help(name).match(/^(Usage: .*| {2}-\S+( \S+)*)/gm) ?? []);
  return `\`\`\`\n${usages.flat().join('\n')}\n\`\`\`\n`;
}

/** By file name. */
export const currentReports = (): Record<string, string> => ({
  ...Object.fromEntries(declarationReports()),
  'command.md': commandReport(),
});
