import { readAddress } from './address.ts';
import { startBackends } from './backends.ts';
import { byId } from './dom.ts';
import { createGallery } from './gallery.ts';
import { acceptFiles } from './own-files.ts';
import { Playground } from './playground.ts';

// This file must not await at its top level: the examples' chunks import its chunk, and would wait for it.
const markGallery = createGallery(async (id) => (await starting).navigate(id));
const starting = startBackends().then((backends) => new Playground(backends, markGallery));
const follow = async () => (await starting).open(readAddress());

acceptFiles(async (files) => (await starting).openModel(files));
byId('save').onclick = async () => (await starting).save();
addEventListener('popstate', follow);
void follow();
