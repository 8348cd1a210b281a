import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';

/** Makes a folder that lasts as long as the test, and gives paths in it. */
export function scratch(): (name?: string) => string {
  const folder = mkdtempSync(join(tmpdir(), 'mini-tungsten-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return (name = '') => join(folder, name);
}
