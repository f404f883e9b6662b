import type { Parameter } from '../../src/formats/log.ts';

export interface ParameterRow {
  readonly name: string;
  /** At the start of the log. Undefined where only the other flight has the parameter. */
  readonly value?: number;
  readonly changes: readonly { readonly timeS: number; readonly value: number }[];
  /** At the start of the other flight. */
  readonly otherValue?: number;
}

/** What an autopilot measures or counts by itself, and so differs between any two flights. */
const CALIBRATION = [
  /^CAL_[A-Z]+\d_([XYZ]?(OFF|SCALE|ODIAG|COMP)|TEMP)$/,
  /^(TC_[ABGM]\d_|SENS_BOARD_[XYZ]_OFF|SENS_DPRES_OFF|EKF2_MAG(_DECL$|BIAS_)|LND_FLIGHT_T_|COM_FLIGHT_UUID)/,
  /^INS\d?_(TCAL|(ACC|GYR)\d?_?(OFFS|SCAL|CALTEMP))/,
  /^COMPASS_((OFS|DIA|ODI|MOT)\d?_[XYZ]|SCALE\d?|DEC)$/,
  /^(AHRS_TRIM_|BARO\d_GND_PRESS|GND_(ABS_PRESS|TEMP)|ARSPD\d?_OFFSET|STAT_|SYS_NUM_RESETS|(MOT|Q_M)_THST_HOVER)/,
  /^RC\d+_(MIN|MAX|TRIM)$/,
];

export const isCalibration = (name: string): boolean => CALIBRATION.some((names) => names.test(name));

/** One row a name, in order. A value that is logged again unchanged is no change. */
export function parameterRows(own: readonly Parameter[], other: readonly Parameter[]): ParameterRow[] {
  const [histories, otherHistories] = [own, other].map(historiesOf);
  return [...new Set([...histories.keys(), ...otherHistories.keys()])].sort().map((name) => {
    const [first, ...later] = histories.get(name) ?? [];
    const changes = later.flatMap(({ timeS, value }) => (timeS === null ? [] : [{ timeS, value }]));
    return { name, value: first?.value, changes, otherValue: otherHistories.get(name)?.[0].value };
  });
}

/** A text log rounds its values, so two that agree to the six digits it keeps are the same. */
export function differs({ value, otherValue }: ParameterRow): boolean {
  if (value === undefined || otherValue === undefined) return true;
  if (Number.isInteger(value) && Number.isInteger(otherValue)) return value !== otherValue;
  return !Object.is(value, otherValue) && !(Math.abs(value - otherValue) <= 1e-6 * Math.abs(value));
}

/** Parameters are 32-bit, so 0.1 is shown as that and not as 0.10000000149. */
export function parameterText(value: number | undefined): string {
  if (value === undefined) return 'absent';
  return String(Number.isInteger(value) && Math.abs(value) < 2 ** 32 ? value : Number(value.toPrecision(7)));
}

function historiesOf(parameters: readonly Parameter[]): Map<string, Parameter[]> {
  const histories = new Map<string, Parameter[]>();
  for (const parameter of parameters) {
    const history = histories.get(parameter.name) ?? [];
    if (!Object.is(history.at(-1)?.value, parameter.value)) history.push(parameter);
    histories.set(parameter.name, history);
  }
  return histories;
}
