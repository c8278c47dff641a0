// Loaded into the command with --import. It makes the file system fail as FAULT says, at a step and not at a time.
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import path from 'node:path';

const { killAt, fullAt, readOnly, log } = JSON.parse(process.env.FAULT);
const real = { ...fs };
const WRITES = ['writeFileSync', 'appendFileSync', 'copyFileSync'];
const isIn = (folder, file) => (path.resolve(file) + path.sep).startsWith(path.resolve(folder) + path.sep);
let step = 0;
let isBusy = false;

function fail(code, text, file) {
  throw Object.assign(new Error(`${code}: ${text}, open '${file}'`), { code, path: file });
}

function writeHalf(name, [first, second]) {
  if (!WRITES.includes(name)) return;
  const [file, data] = name === 'copyFileSync' ? [second, real.readFileSync(first)] : [first, Buffer.from(second)];
  real.writeFileSync(file, data.subarray(0, data.length >> 1), { flag: name === 'appendFileSync' ? 'a' : 'w' });
}

function beforeChange(name, args) {
  const files = args.slice(name === 'copyFileSync' ? 1 : 0, /rename|copy/.test(name) ? 2 : 1).map(String);
  const file = files.at(-1);
  const changesNothing = name === 'mkdirSync' ? real.existsSync(file) : name.startsWith('rm') && !real.existsSync(file);
  if (changesNothing || !isIn('.', file)) return;
  if (readOnly && files.some((one) => isIn(readOnly, path.dirname(one)))) fail('EACCES', 'permission denied', file);
  if (log) real.appendFileSync(log, `${name} ${path.relative('.', file).replaceAll(path.sep, '/')}\n`);
  if (step === killAt) {
    writeHalf(name, args);
    process.kill(process.pid, 'SIGKILL');
  }
  if (step++ >= fullAt && (WRITES.includes(name) || name === 'mkdirSync')) {
    writeHalf(name, args);
    fail('ENOSPC', 'no space left on device', file);
  }
}

for (const name of [...WRITES, 'mkdirSync', 'renameSync', 'rmSync', 'rmdirSync']) {
  fs[name] = (...args) => {
    // Node builds some of these from the others.
    if (isBusy) return real[name](...args);
    isBusy = true;
    try {
      beforeChange(name, args);
      return real[name](...args);
    } finally {
      isBusy = false;
    }
  };
}
fs.accessSync = (file, mode) =>
  readOnly && mode & fs.constants.W_OK && isIn(readOnly, file)
    ? fail('EACCES', 'permission denied', file)
    : real.accessSync(file, mode);
syncBuiltinESMExports();
