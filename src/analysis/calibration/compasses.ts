/** The compasses of a log, each with the autopilot's parameters for it. */
import { sensorInstances, type SensorInstance } from '../../flight/instances.ts';
import { xyz } from '../../flight/places.ts';
import { findField, readFloat32 } from '../../formats/columns.ts';
import type { Log, Topic } from '../../formats/log.ts';
import { totalS, type VectorSeries } from '../../math/series.ts';
import { median } from '../../math/statistics.ts';
import { ARDUPILOT, ardupilotSettings } from './firmware/ardupilot.ts';
import { PX4, px4Settings, px4Slot } from './firmware/px4.ts';
import type { CompassSettings, Firmware, Parameters } from './firmware/settings.ts';

/** MAG.OfsX is rounded to a milligauss. */
const ROUNDING_MILLIGAUSS = 2;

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
      const settings = ardupilotSettingsOf(log, instance.topic, index, parameters);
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

/**
 * ArduPilot logs the offsets in force beside each sample. They tell which parameters are this compass's where it logs
 * by priority and stores by order of detection, and they are the ones to start from while it learns offsets.
 */
function ardupilotSettingsOf(log: Log, topic: Topic, index: number, parameters: Parameters): CompassSettings | null {
  if (!findField(topic, 'OfsX')) return ardupilotSettings(parameters, index);
  const inForce = xyz('Ofs').map((field) => median(readFloat32(log, topic, field)));
  const namesOf = (slot: number): string[] => xyz(`COMPASS_OFS${slot ? slot + 1 : ''}_`);
  const agrees = (slot: number): boolean =>
    namesOf(slot).every((name, i) => Math.abs((parameters(name) ?? NaN) - inForce[i]) <= ROUNDING_MILLIGAUSS);
  const slot = inForce.some(Boolean) ? [index, 0, 1, 2].find(agrees) : undefined;
  if (slot !== undefined || !parameters('COMPASS_LEARN')) return ardupilotSettings(parameters, slot ?? index);
  const learnt = new Map(namesOf(index).map((name, i) => [name, inForce[i]]));
  return ardupilotSettings(
    (name) => (parameters(name) === undefined ? undefined : (learnt.get(name) ?? parameters(name))),
    index,
  );
}
