import { UsageError } from '../base/errors.ts';
import { listOf } from '../base/words.ts';
import { CHANNELS, FAULT_KINDS, OTHER_SENSORS, VECTOR_SENSORS, type Fault } from './fault.ts';
import { KINDS, suggestedValue, valueUnit } from './kinds.ts';

export const FAULT_FORM = 'CHANNEL:KIND[=VALUE][@START[..END]]';

const SPEC = /^([^:=@]+):([^:=@]+)(?:=([^@]*))?(?:@(.*?)(?:\.\.(.*))?)?$/;
const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/;

/** Reads a fault as the command line takes it, such as `accel.z:bias=2@45..60`. */
export function parseFault(text: string): Fault {
  const parts = SPEC.exec(text.toLowerCase())?.map((part: string | undefined) => part?.trim());
  if (!parts) throw refusal(text, 'It has no channel and kind.');
  const [, channel, kind, value, start, end] = parts;
  if (start === '' && !end) throw refusal(text, 'A time in seconds must follow @.');
  const fault = {
    channel,
    kind,
    ...(value !== undefined && { value: numberFrom(value) }),
    ...(start && { startS: numberFrom(start) }),
    ...(end && { endS: numberFrom(end) }),
  } as Fault;
  const problem = faultProblem(fault);
  if (problem) throw refusal(text, problem);
  return fault;
}

export function formatFault({ channel, kind, value, startS, endS }: Fault): string {
  const interval = `${startS ?? ''}${endS === undefined ? '' : `..${endS}`}`;
  return `${channel}:${kind}${value === undefined ? '' : `=${value}`}${interval && `@${interval}`}`;
}

/** For a fault that did not come through `parseFault`, as one from a scenario file. */
export function checkFault(fault: Fault): void {
  const problem = faultProblem(fault);
  if (problem) throw refusal(formatFault(fault), problem);
}

/** What is wrong with a fault, in a sentence; null if nothing is. */
export function faultProblem(fault: Fault): string | null {
  if (!CHANNELS.includes(fault.channel)) {
    const [vectors, others] = [listOf(VECTOR_SENSORS, 'or'), listOf(OTHER_SENSORS, 'or')];
    return `The channel must be ${vectors}, whole or with .x, .y or .z; or ${others}.`;
  }
  if (!FAULT_KINDS.includes(fault.kind)) return `The kind must be ${listOf(FAULT_KINDS, 'or')}.`;
  return valueProblem(fault) ?? intervalProblem(fault);
}

function valueProblem({ channel, kind, value }: Fault): string | null {
  const wanted = KINDS[kind].value;
  if (!wanted) return value === undefined ? null : `The kind ${kind} takes no value.`;
  if (value === undefined || !Number.isFinite(value)) {
    const unit = valueUnit(channel, kind, "the magnetometer's unit");
    const example = formatFault({ channel, kind, value: suggestedValue(channel, kind) });
    return `The kind ${kind} needs a number: ${wanted.meaning}${unit && ` in ${unit}`}, as in ${example}.`;
  }
  return !wanted.limit || wanted.limit[1](value) ? null : `The value, ${wanted.meaning}, must be ${wanted.limit[0]}.`;
}

function intervalProblem({ startS, endS }: Fault): string | null {
  if ([startS, endS].some((timeS) => timeS !== undefined && !Number.isFinite(timeS))) {
    return "The start and the end must be numbers: seconds on the log's clock.";
  }
  return (startS ?? -Infinity) < (endS ?? Infinity) ? null : 'The end must come after the start.';
}

function numberFrom(text: string): number {
  return NUMBER.test(text) ? Number(text) : NaN;
}

function refusal(spec: string, problem: string): UsageError {
  return new UsageError(
    `Cannot use the fault "${spec}". ${problem} The form is ${FAULT_FORM}, as in mag.x:off or accel.z:bias=2@45..60.`,
  );
}
