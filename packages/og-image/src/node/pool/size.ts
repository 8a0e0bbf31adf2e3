import { availableParallelism, totalmem } from "node:os";
import { variable } from "../../base/environment.js";

const MIB = 1024 * 1024;
/** What is left to the server itself, with its memory cache. */
const SERVER_MEMORY = 256 * MIB;
/** With less than `min`, a worker would be replaced after every card. */
const WORKER_MEMORY = { min: 192 * MIB, max: 384 * MIB };
const MAX_WORKERS = 2;

/** The bytes that the workers may take together, of the machine's, the container's or the function's memory. */
function memoryForWorkers(): number {
  const limits = [
    totalmem(),
    process.constrainedMemory?.(),
    Number(variable("AWS_LAMBDA_FUNCTION_MEMORY_SIZE")) * MIB,
  ];
  return Math.min(...limits.filter((bytes) => bytes > 0)) - SERVER_MEMORY;
}

export function defaultWorkerMemory(): number {
  return Math.min(WORKER_MEMORY.max, Math.max(WORKER_MEMORY.min, memoryForWorkers()));
}

/** One worker for each core, as far as memory allows, from 1 to `MAX_WORKERS`. */
export function defaultWorkerCount(workerMemory: number): number {
  const fitting = Math.floor(memoryForWorkers() / workerMemory);
  return Math.max(1, Math.min(MAX_WORKERS, availableParallelism(), fitting));
}
