import { loadBundle } from './load.js';

void loadBundle().serve();
