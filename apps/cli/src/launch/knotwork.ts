#!/usr/bin/env node
import { loadBundle } from './load.js';

void loadBundle().main(process.argv.slice(2));
