/** The compasses of a log, each with the autopilot's parameters for it. */
import { sensorInstances, type SensorInstance } from '../../flight/instances.ts';
import { xyz } from '../../flight/places.ts';
import { findField, readFloat32 } from '../../formats/columns.ts';
import type { Log } from '../../formats/log.ts';
import { totalS, type VectorSeries } from '../../math/series.ts';
import { median } from '../../math/statistics.ts';
import { ARDUPILOT, ardupilotSettings } from './firmware/ardupilot.ts';
import { PX4, px4Settings, px4Slot } from './firmware/px4.ts';
import type { CompassSettings, Firmware, Parameters } from './firmware/settings.ts';

/** MAG.OfsX is rounded to a milligauss. */
const LEARNT_MILLIGAUSS = 2;

export interface Compass {
  readonly instance: SensorInstance<VectorSeries>;
  /** As its ground station numbers it. */
  readonly label: string;
  readonly flownS: number;
  /** Null where the log does not hold its parameters. */
  readonly settings: CompassSettings | null;
}

/** By its parameters, since a telemetry log may be from either. */
export function firmwareOf({ parameters }: Log): Firmware | null {
  const has = (wanted: string): boolean => parameters.some(({ name }) => name === wanted);
  return has('COMPASS_OFS_X') ? ARDUPILOT : has('CAL_MAG0_XOFF') ? PX4 : null;
}

export function compassesOf(log: Log, parameters: Parameters): Compass[] {
  const firmware = firmwareOf(log);
  const instances = sensorInstances(log).mag;
  const compasses = instances.map((instance, place) => {
    const index = instance.index ?? place;
    const common = { instance, flownS: totalS(instance.flown), label: `Compass ${place + 1}` };
    if (firmware === ARDUPILOT) {
      const settings = ardupilotSettings(withLearntOffsets(log, instance, parameters), index);
      return { ...common, label: `Compass ${index + 1}`, settings };
    }
    // Only a ULog names its devices. Elsewhere the first compass is the one that the autopilot chose.
    const isKnown = firmware === PX4 && (log.vocabulary === 'px4' || place === 0);
    const slot = isKnown ? px4Slot(parameters, log.vocabulary === 'px4' ? instance.device : undefined) : undefined;
    if (slot !== undefined) return { ...common, label: `Compass ${slot}`, settings: px4Settings(parameters, slot) };
    return { ...common, settings: null, ...(firmware === PX4 && { label: `Compass ${instance.source.id}` }) };
  });
  // A topic that follows the autopilot's choice may be a chip that is also logged alone.
  return compasses.filter(({ label }, i) => compasses.findIndex((other) => other.label === label) === i);
}

/** While ArduPilot learns offsets, those in force are beside each sample, and not in the parameters. */
function withLearntOffsets(log: Log, { topic, index = 0 }: Compass['instance'], parameters: Parameters): Parameters {
  if (!parameters('COMPASS_LEARN') || !findField(topic, 'OfsX')) return parameters;
  const names = xyz(`COMPASS_OFS${index ? index + 1 : ''}_`);
  const learnt = xyz('Ofs').map((field) => median(readFloat32(log, topic, field)));
  return (name) => {
    const [value, inForce] = [parameters(name), learnt[names.indexOf(name)]];
    return value !== undefined && Math.abs(inForce - value) > LEARNT_MILLIGAUSS ? inForce : value;
  };
}
