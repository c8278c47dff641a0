import { setFlagsFromString } from 'node:v8';

/**
 * A build is over before most of V8's optimised code has paid for itself, and compiling it takes the core that reads
 * and writes files. So only the hottest functions are optimised, and cheaply. Later engines have a quick middle tier
 * and other flags. A program that calls the API keeps its own.
 */
export function tuneEngineForOneBuild(): void {
  if (process.versions.v8.startsWith('11.')) setFlagsFromString('--no-turbo-inlining --interrupt-budget=4000000');
}
