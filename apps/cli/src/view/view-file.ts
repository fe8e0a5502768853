import { FileError } from '@tercet/files';
import type { ShowFlags } from '../flags.ts';
import { statOf } from '../paths.ts';
import type { RenderSettings } from '../settings.ts';
import { printWarning } from '../terminal.ts';
import { LiveFile } from './live-file.ts';

/** Runs `tercet view`, and returns when the user ends it. */
export async function viewFile(input: string, settings: RenderSettings, flags: ShowFlags): Promise<void> {
  const stats = statOf(input);
  if (!stats) throw new FileError('not-found', input, 'no such file or folder');
  if (!stats.isFile()) throw new FileError('unreadable', input, 'is not a file');
  const terminal = flags.terminal
    ? new (await import('../terminal-view/terminal-view.ts')).TerminalView(flags)
    : undefined;
  const say = terminal && ((text: string) => terminal.say(text));
  const live = new LiveFile(input, { settings, watch: flags.watch ?? [], warn: say ?? printWarning, printed: say });
  try {
    if (terminal) {
      const error = await live.reload();
      if (error) throw error;
      await terminal.show(live);
    } else {
      void live.reload();
      await (await import('../serve/server.ts')).serve(live, { port: flags.port });
    }
  } finally {
    live.close();
  }
}
