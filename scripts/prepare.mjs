/** Builds the package when npm installs or packs it. It is plain JavaScript, since the build tools may be missing. */
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import path from 'node:path';

const { npm_config_global: global, npm_config_install_links: copies, npm_config_cache: cache } = process.env;
const isTemporaryClone = cache !== undefined && process.cwd().startsWith(path.join(cache, path.sep));

// npm would report success, and leave the command as a link to a clone that it then deletes.
if (global === 'true' && copies !== 'true' && isTemporaryClone) {
  console.error('To install subsites globally from git, npm needs a flag: npm install -g --install-links URL');
  process.exit(1);
}

const npm = (command) => execSync(`npm ${command} --global=false`, { stdio: ['ignore', 2, 2] });
// A global or production install leaves them out.
if (!existsSync('node_modules/rolldown')) npm('ci --include=dev --ignore-scripts --no-audit --no-fund');
npm('run build');
