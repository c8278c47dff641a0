import { setFlagsFromString } from 'node:v8';

/** A build is over before most optimised code has paid for itself, and compiling it takes the core that handles files. */
const OPTIMISE_LITTLE = '--no-turbo-inlining --interrupt-budget=4000000';
/** Memory costs most when it is first touched, so new objects keep to a few megabytes. Starting a thread undoes it. */
const REUSE_MEMORY = '--semi-space-growth-factor=1';

/** For Node 20. Later engines have a quick middle tier and other flags. A program that calls the API keeps its own. */
export function tuneEngineForOneBuild(): void {
  if (process.versions.v8.startsWith('11.3.')) setFlagsFromString(`${OPTIMISE_LITTLE} ${REUSE_MEMORY}`);
}
