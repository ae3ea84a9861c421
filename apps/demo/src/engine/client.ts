import { Remote } from '../remote.js';
import type { EngineApi } from './worker.js';
import script from './worker.ts?worker&url';

/** The worker that holds the open files and converts them. */
export const engine = new Remote<EngineApi>(script);
