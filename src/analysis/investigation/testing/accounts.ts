import { expect } from 'vitest';
import { scripted } from './scripted.ts';

export const near = (value) => expect.closeTo(value, 0);
export const lead = (script) => scripted(script).incidents[0];
export const textOf = (checks, subject) => checks.find((check) => check.subject === subject)?.text;
