import type { TestProject } from 'vitest/node';
import { startSpark } from './server.js';

declare module 'vitest' {
  interface ProvidedContext {
    port: number;
  }
}

export default async function setup(project: TestProject): Promise<() => Promise<void>> {
  const { port, stop } = await startSpark('local[2]');
  project.provide('port', port);
  return stop;
}
