import { readFileSync } from 'node:fs';
import path from 'node:path';
import { app } from 'electron';
import * as z from 'zod';
import { writeAtomically } from '../src/service/export/atomic-file.ts';

const schema = z.object({
  bounds: z.object({ x: z.int(), y: z.int(), width: z.int(), height: z.int() }).optional(),
  isMaximised: z.boolean().default(false),
  theme: z.enum(['system', 'light', 'dark']).default('system'),
  recentFiles: z.array(z.string()).default([]),
  hidesSandboxWarning: z.boolean().default(false),
  openFolder: z.string().optional(),
  saveFolder: z.string().optional(),
});

/** What the shell remembers. It belongs to this machine, so it is kept apart from the library. */
export type ShellState = z.output<typeof schema>;

const stateFile = (): string => path.join(app.getPath('userData'), 'shell.json');

export function loadState(): ShellState {
  try {
    return schema.parse(JSON.parse(readFileSync(stateFile(), 'utf8')));
  } catch {
    return schema.parse({});
  }
}

export function rememberState(changes: Partial<ShellState>): void {
  try {
    const text = JSON.stringify(schema.parse({ ...loadState(), ...changes }), null, 2);
    writeAtomically(stateFile(), (write) => write(text));
  } catch {
    // A forgotten window size is not worth interrupting anyone for.
  }
}
