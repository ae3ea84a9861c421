// Builds the CLI when the repository itself is installed, as with `npm install git+…`.
import { buildCli, install } from './set-up.js';

// pnpm has just installed the workspace. npm knows only the root manifest.
if (!process.env.npm_config_user_agent?.startsWith('pnpm')) install();
buildCli();
