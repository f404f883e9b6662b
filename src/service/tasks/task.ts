import type { Progress } from '../../base/progress.ts';
import type { Workspace } from './workspace.ts';

export interface TaskContext<Part = never> {
  readonly workspace: Workspace;
  readonly progress: Progress;
  readonly sendPart: (part: Part) => void;
}

/** What a worker thread does. Requests and results are plain data. */
export type Task<Request, Result, Part = never> = (request: Request, context: TaskContext<Part>) => Promise<Result>;
