/** A figure in the form that a store keeps. */
export interface Drawing {
  html?: string;
  boxes?: string[];
}

/** A mistake in a formula or a diagram. */
export interface Fault {
  message: string;
  hint?: string;
  /** The line of the formula or diagram that it is in, from 0. */
  line?: number;
}

/** What became of a formula or a diagram. With neither, it is right as far as we know, and stays code. */
export interface Outcome {
  figure?: Drawing;
  fault?: Fault;
  /** Set where another run may come out differently, so that this one is not stored. */
  isPassing?: true;
}

/** A context of its own, because under Jest this module's `globalThis` is not that of Node's main context. */
let sandbox: { work?: unknown } | undefined;

/**
 * Runs a library's synchronous work, and gives nothing if time ran out. Only Node can stop such work, so elsewhere
 * the limits on size have to do.
 */
export function inTime<T>(seconds: number, work: () => T): T | undefined {
  const vm = globalThis.process?.getBuiltinModule?.("node:vm");
  if (!vm) return work();
  sandbox ??= vm.createContext();
  sandbox.work = work;
  try {
    return vm.runInContext("work()", sandbox, { timeout: seconds * 1000, displayErrors: false });
  } catch (error) {
    if ((error as { code?: string } | undefined)?.code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
    return undefined;
  } finally {
    sandbox.work = undefined;
  }
}

export const OUT_OF_TIME: Outcome = { fault: { message: "it takes too long to render" }, isPassing: true };
