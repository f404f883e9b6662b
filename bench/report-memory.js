// Loaded ahead of the command line, to print the process's peak memory in kB as it ends.
import { isMainThread } from 'node:worker_threads';

if (isMainThread) process.on('exit', () => console.error(process.resourceUsage().maxRSS));
