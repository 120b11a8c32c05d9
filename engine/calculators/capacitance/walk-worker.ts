import { parentPort, workerData } from 'node:worker_threads';
import { sampler } from './sampling.ts';

const sample = sampler(workerData);
parentPort?.on('message', ([row, batch]: number[]) => parentPort?.postMessage(sample(row, batch)));
