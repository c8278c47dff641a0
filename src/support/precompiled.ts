import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';

type Body = (exports: object, require: NodeJS.Require, file: string, importModule: (name: string) => unknown) => void;

export interface Precompiled {
  readonly exports: object;
  readonly isFromBytecode: boolean;
  /** Keeps what V8 has compiled so far, for later runs of this Node. */
  saveBytecode(): void;
}

// An import would also load all that these modules offer on demand.
const require = createRequire(import.meta.url);
const fs = require('node:fs') as typeof import('node:fs');
const { Script } = require('node:vm') as typeof import('node:vm');

/**
 * Runs the script that `scripts/precompile.ts` made of the module at `url`. Its bytecode saves a tenth of a second in
 * every run, and Node 20 keeps none for modules.
 */
export function runPrecompiled(url: string, importModule: Parameters<Body>[3]): Precompiled {
  const file = fileURLToPath(url);
  const filename = file.replace(/\.js$/, '.script.js');
  // V8 checks only its version, and can crash on the bytecode of another build of that version.
  const node = [process.version, process.platform, process.arch, fs.statSync(process.execPath).size].join('-');
  const bytecode = file.replace(/\.js$/, `.${node}.bytecode`);
  const cached = fs.existsSync(bytecode) && { cachedData: fs.readFileSync(bytecode) };
  const script = new Script(fs.readFileSync(filename, 'utf8'), { filename, ...cached });
  const exports = {};
  (script.runInThisContext() as Body)(exports, createRequire(url), file, importModule);
  return {
    exports,
    isFromBytecode: script.cachedDataRejected === false,
    saveBytecode: () => fs.writeFileSync(bytecode, script.createCachedData()),
  };
}
