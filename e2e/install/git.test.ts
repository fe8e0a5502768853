import { pathToFileURL } from 'node:url';
import { test } from 'vitest';
import { root } from '../../scripts/setup/tools.js';
import { expectEntryPoints, expectPeersUsed } from './entry-points.fixture.ts';
import { expectCommand, expectTypes, newFolder, projectWith, run, runScript } from './project.fixture.ts';

/** A repository of the checkout's files as they are now, committed or not. The checkout need not be one itself. */
async function snapshot() {
  const repository = newFolder();
  const git = (...args) => run(repository, 'git', '-c', 'user.name=test', '-c', 'user.email=', ...args);
  await git('init');
  await git(`--work-tree=${root}`, 'add', '--all');
  await git('commit', '--no-gpg-sign', '--no-verify', '--message', 'Snapshot');
  return repository;
}

test('an install from git gives every entry point, the types and the command, and uses optional peers', {
  timeout: 600_000,
}, async () => {
  const project = await projectWith([`git+${pathToFileURL(await snapshot())}`]);
  await Promise.all([runScript(project, 'whole'), expectTypes(project, 'whole', ['tercet']), expectCommand(project)]);
  await expectEntryPoints(project);
  await expectPeersUsed(project);
});
