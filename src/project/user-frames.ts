/** The folder of melspec's code, whether this file is in src/project or in a chunk of the build. */
const OWN_FOLDER = new URL('..', import.meta.url).pathname;
const FOREIGN = [OWN_FOLDER, decodeURIComponent(OWN_FOLDER).slice(1), '/node_modules/', 'node:'];

/** Enough to reach from the depths of the compiler to the test that called it. */
const DEPTH = 60;

const isUsers = (frame: string): boolean =>
  /:\d+:\d+\)?$/.test(frame) && !FOREIGN.some((part) => frame.replaceAll('\\', '/').includes(part));

export const userFramesIn = (stack: string): string[] => stack.split('\n').filter(isUsers);

/** Leaves in the error's stack only the lines of the user's own test. Most errors are never asked, so it is lazy. */
export function keepUserFrames(error: Error): void {
  const limit = Error.stackTraceLimit;
  if (limit === 0) return;
  Error.stackTraceLimit = DEPTH;
  // Unlike captureStackTrace, this puts no text together until it is asked for.
  const trace = new Error() as { stack: string };
  Error.stackTraceLimit = limit;
  Object.defineProperty(error, 'stack', {
    configurable: true,
    get: () => [`${error.name}: ${error.message}`, ...userFramesIn(trace.stack)].join('\n'),
    set: (value) => Object.defineProperty(error, 'stack', { value, writable: true, configurable: true }),
  });
}

/** Walking the stack is most of the cost of an error, and is wasted on one that is made in every scan and not shown. */
export function withoutStack<Made extends Error>(make: () => Made): Made {
  const limit = Error.stackTraceLimit;
  Error.stackTraceLimit = 0;
  try {
    return make();
  } finally {
    Error.stackTraceLimit = limit;
  }
}
