import { pathToFileURL } from 'node:url';
import { buildCli, CLI, install } from './set-up.js';

install();
buildCli();
// npm moves to the repository root; the arguments are relative to where it was called.
process.chdir(process.env.INIT_CWD ?? '.');
await import(pathToFileURL(CLI).href);
