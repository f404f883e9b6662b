/**
 * ArduPilot turns the chip's reading to the body first, and works in milligauss (AP_Compass_Backend::correct_field):
 *
 *     field = SCALE · [DIA, ODI] (R chip + OFS) + MOT · power
 */
import { determinant, inverse, Matrix } from 'ml-matrix';
import { xyz } from '../../../flight/places.ts';
import { fromDegrees, MOUNTINGS } from '../../../flight/mountings.ts';
import { IDENTITY, rotate } from '../../../math/quaternion.ts';
import { scaled, subtract, type Vector3 } from '../../../math/vector.ts';
import { inAxes, rotationMatrix, symmetricOf, symmetricParts, times } from '../matrices.ts';
import { vectorAt } from '../model.ts';
import { settingsOf, signalsFor, switchOn, type CompassSettings, type Firmware, type Parameters } from './settings.ts';

const MILLIGAUSS = 1000;
/** The firmware ignores a scale outside these. */
const SCALE_RANGE = [1 / 1.5, 1.5];
const SUFFIXES = ['', '2', '3'];

export const ARDUPILOT: Firmware = {
  calibrationNames: /^(?:COMPASS_(?:OFS|DIA|ODI|MOT|SCALE|ORIENT)|AHRS_ORIENTATION)/,
  groundStation: 'Mission Planner',
  extension: 'param',
  fileText: (changes) => changes.map(({ name, value }) => `${name},${value}\n`).join(''),
};

/** `index` counts from 0. Null if the log lacks this compass's parameters. */
export function ardupilotSettings(parameters: Parameters, index: number): CompassSettings | null {
  const suffix = SUFFIXES.at(index);
  const namesOf = (group: string, of = suffix): string[] => xyz(`COMPASS_${group}${of}_`);
  if (suffix === undefined || parameters(namesOf('OFS')[0]) === undefined) return null;
  const vectorOf = (group: string): Vector3 =>
    vectorAt(
      namesOf(group).map((name) => parameters(name) ?? 0),
      0,
    );
  const [scaleName, orientationName] = [`COMPASS_SCALE${suffix}`, `COMPASS_ORIENT${suffix}`];
  const isValid = (scale: number): boolean => scale >= SCALE_RANGE[0] && scale <= SCALE_RANGE[1];

  const loggedScale = parameters(scaleName);
  const scale = loggedScale !== undefined && isValid(loggedScale) ? loggedScale : 1;
  const hasShape = parameters(namesOf('DIA')[0]) !== undefined;
  const shape = vectorOf('DIA').some(Boolean) ? symmetricOf(vectorOf('DIA'), vectorOf('ODI')) : Matrix.eye(3);
  const type = parameters('COMPASS_PMOT_EN') && index === 0 ? undefined : parameters('COMPASS_MOTCT');
  const isExternal = parameters(index === 0 ? 'COMPASS_EXTERNAL' : `COMPASS_EXTERN${suffix}`);
  const mounting = isExternal ? MOUNTINGS.at(parameters(orientationName) ?? Infinity) : undefined;

  return {
    mounting: mounting ? { turn: fromDegrees(mounting), level: IDENTITY } : null,
    iron: [...(loggedScale === undefined ? [] : (['scale'] as const)), ...(hasShape ? (['softIron'] as const) : [])],
    power: parameters(namesOf('MOT')[0]) === undefined ? [] : signalsFor(type),
    undo({ orientation, iron, hasScale, offset, interference }) {
      const flown = inAxes(rotationMatrix(orientation.turn), Matrix.mul(shape, scale));
      const uniron = inverse(iron ?? Matrix.eye(3));
      const offsets = subtract(
        rotate(orientation.turn, vectorOf('OFS')),
        times(inverse(flown), scaled(offset, MILLIGAUSS)),
      );
      const wanted = scale * Math.cbrt(determinant(uniron));
      const newScale = hasScale && isValid(wanted) ? wanted : scale;
      const { diagonal, offDiagonal } = symmetricParts(uniron.mmul(flown).div(newScale));
      const motor = subtract(
        rotate(orientation.turn, type ? vectorOf('MOT') : [0, 0, 0]),
        scaled(interference?.perUnit ?? [0, 0, 0], MILLIGAUSS),
      );
      const isCurrent = (interference?.signal ?? signalsFor(type).at(0)) === 'current';
      const others = SUFFIXES.filter((other) => other !== suffix).flatMap((other) => namesOf('MOT', other));
      const isReshaped = hasShape && (iron !== null || orientation.mounting !== null);
      return [
        settingsOf(parameters, namesOf('OFS'), offsets, 1, 'mG'),
        orientation.mounting === null ? [] : settingsOf(parameters, [orientationName], [orientation.mounting], 0),
        hasScale ? settingsOf(parameters, [scaleName], [newScale], 3) : [],
        isReshaped
          ? settingsOf(parameters, [...namesOf('DIA'), ...namesOf('ODI')], [...diagonal, ...offDiagonal], 3)
          : [],
        type || interference
          ? settingsOf(parameters, namesOf('MOT'), times(uniron, motor), 2, isCurrent ? 'mG/A' : 'mG')
          : [],
        switchOn(parameters, 'COMPASS_MOTCT', interference?.signal, others),
      ];
    },
  };
}
