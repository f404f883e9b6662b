import { capitalised, listOf, percentText, secondsText } from '../base/words.ts';
import { AXES, OTHER_SENSORS, VECTOR_SENSORS, type Channel, type Fault } from './fault.ts';
import { KINDS, valueUnit, type FaultSensor } from './kinds.ts';

const WHOLE_SENSORS: Readonly<Record<FaultSensor, string>> = {
  gyro: 'the gyro',
  accel: 'the accelerometer',
  mag: 'the magnetometer',
  airspeed: 'airspeed',
  gnss: 'GNSS velocity',
  baro: 'the barometer',
  range: 'the rangefinder',
};

/** The opening of a sentence, such as "Without mag X and Y from 62 s". */
export function describeFaults(faults: readonly Fault[], magUnit: string | null = null): string {
  if (faults.length === 0) return 'With no fault injected';
  const channelsByEnding = new Map<string, { lost: boolean; channels: Channel[] }>();
  for (const fault of faults) {
    const ending = [effectText(fault, magUnit), intervalText(fault)].filter(Boolean).join(' ');
    const group = channelsByEnding.get(ending) ?? { lost: fault.kind === 'off', channels: [] };
    group.channels.push(fault.channel);
    channelsByEnding.set(ending, group);
  }
  const clauses = [...channelsByEnding].map(([ending, { lost, channels }]) =>
    `${lost ? 'without' : 'with'} ${describeChannels(channels)} ${ending}`.trim(),
  );
  return capitalised(listOf(clauses));
}

/** "accel Z and mag X and Y", or "the magnetometer" for all three of its axes. */
export function describeChannels(channels: readonly Channel[]): string {
  const names = [...VECTOR_SENSORS, ...OTHER_SENSORS].flatMap((sensor) => {
    const axes = AXES.filter((axis) => channels.some((channel) => channel === `${sensor}.${axis}`));
    if (channels.includes(sensor) || axes.length === AXES.length) return [WHOLE_SENSORS[sensor]];
    return axes.length > 0 ? [`${sensor} ${listOf(axes.map((axis) => axis.toUpperCase()))}`] : [];
  });
  return listOf(names);
}

function effectText({ channel, kind, value = 0 }: Fault, magUnit: string | null): string {
  const amount = `${Number(value.toPrecision(6))} ${valueUnit(channel, kind, magUnit)}`.trim();
  return KINDS[kind].phrase.replace(/[#%]/, (mark) => (mark === '#' ? amount : percentText(value)));
}

function intervalText({ startS, endS }: Fault): string {
  if (startS === undefined) return endS === undefined ? '' : `until ${secondsText(endS)}`;
  return `from ${secondsText(startS)}${endS === undefined ? '' : ` to ${secondsText(endS)}`}`;
}
