import { serve } from '../remote.js';
import { close, open } from './files.js';
import { embed, writeOne, writeTogether, writeZip } from './outputs.js';
import { scene, thumbnail } from './pictures.js';
import { structure } from './structure.js';

const api = { open, close, scene, thumbnail, structure, embed, writeOne, writeTogether, writeZip };

export type EngineApi = typeof api;

serve(api);
