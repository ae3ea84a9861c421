// Installs and builds what is missing, then runs the command in its arguments, if there is one.
import { buildCli, install, run } from './set-up.js';

install();
buildCli();
const [command, ...args] = process.argv.slice(2);
if (command) run(command, args);
