import { acceptFiles } from './model/own-files.ts';
import { createGallery } from './page/gallery.ts';
import { Playground } from './playground.ts';
import { startBackends } from './stage/backends.ts';

// This file must not await at its top level: the examples' chunks import its chunk, and would wait for it.
const gallery = createGallery(async (id) => (await starting).navigate(id));
const starting = startBackends().then((backends) => new Playground(backends, gallery));
const follow = async () => (await starting).followAddress();

acceptFiles(async (files) => (await starting).openFiles(files));
addEventListener('popstate', follow);
void follow();
