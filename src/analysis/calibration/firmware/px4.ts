/**
 * PX4 corrects the reading in the chip's own axes, in gauss, and counts current in kA (calibration::Magnetometer):
 *
 *     field = R [SCALE, ODIAG] (chip + COMP · power − OFF)
 */
import { inverse, Matrix } from 'ml-matrix';
import { xyz } from '../../../flight/places.ts';
import { px4Mounting } from '../../../flight/px4/calibration.ts';
import { conjugate, multiply, rotate } from '../../../math/quaternion.ts';
import { add, scaled, subtract, type Vector3 } from '../../../math/vector.ts';
import { inAxes, rotationMatrix, symmetricOf, symmetricParts, times } from '../matrices.ts';
import { vectorAt } from '../model.ts';
import { settingsOf, signalsFor, switchOn, type CompassSettings, type Firmware, type Parameters } from './settings.ts';

const SLOTS = [0, 1, 2, 3];
const AMPERES_PER_KILOAMPERE = 1000;
/** MAV_PARAM_TYPE */
const TYPES = { int32: 6, real32: 9 };

export const PX4: Firmware = {
  calibrationNames: /^(?:CAL_MAG(?:\d_(?:[XYZ]|ROT|ROLL|PITCH)|_COMP_TYP)|SENS_BOARD_)/,
  groundStation: 'QGroundControl',
  extension: 'params',
  fileText(changes, parameters) {
    const [system, component] = ['MAV_SYS_ID', 'MAV_COMP_ID'].map((name) => parameters(name) ?? 1);
    const typeOf = (name: string): number => (/_(?:ROT|TYP)$/.test(name) ? TYPES.int32 : TYPES.real32);
    const rows = changes.map(({ name, value }) => [system, component, name, value, typeOf(name)].join('\t'));
    return ['# Vehicle-Id Component-Id Name Value Type', ...rows, ''].join('\n');
  },
};

/** Without a device id it is the compass that the autopilot chose: its primary, or its only one. */
export function px4Slot(parameters: Parameters, deviceId: number | undefined): number | undefined {
  const idOf = (slot: number): number | undefined => parameters(`CAL_MAG${slot}_ID`);
  const used = SLOTS.filter(idOf);
  const wanted = deviceId ?? parameters('CAL_MAG_PRIME');
  return (
    used.find((slot) => idOf(slot) === wanted) ?? (deviceId === undefined && used.length === 1 ? used[0] : undefined)
  );
}

export function px4Settings(parameters: Parameters, slot: number): CompassSettings {
  const namesOf = (group: string, of = slot): string[] => xyz(`CAL_MAG${of}_`).map((name) => name + group);
  const has = (group: string): boolean => parameters(namesOf(group)[0]) !== undefined;
  const vectorOf = (group: string, fallback = 0): Vector3 =>
    vectorAt(
      namesOf(group).map((name) => parameters(name) ?? fallback),
      0,
    );
  const { turn, level, isExternal } = px4Mounting(parameters, `CAL_MAG${slot}_`);
  const shape = symmetricOf(vectorOf('SCALE', 1), vectorOf('ODIAG'));
  const type = parameters('CAL_MAG_COMP_TYP');

  return {
    mounting: isExternal ? { turn, level } : null,
    iron: has('ODIAG') ? ['scale', 'softIron'] : ['scale'],
    power: has('COMP') ? signalsFor(type) : [],
    undo({ orientation, iron, offset, interference }) {
      const toChip = conjugate(multiply(orientation.turn, turn));
      const inChip = (field: Vector3): Vector3 => times(inverse(shape), rotate(toChip, field));
      const uniron = inAxes(rotationMatrix(toChip), inverse(iron ?? Matrix.eye(3)));
      const { diagonal, offDiagonal } = symmetricParts(uniron.mmul(shape));
      const isCurrent = interference?.signal === 'current';
      const perPower = scaled(interference?.perUnit ?? [0, 0, 0], isCurrent ? AMPERES_PER_KILOAMPERE : 1);
      const compensation = subtract(type ? vectorOf('COMP') : [0, 0, 0], inChip(perPower));
      const others = SLOTS.filter((other) => other !== slot).flatMap((other) => namesOf('COMP', other));
      return [
        settingsOf(parameters, namesOf('OFF'), add(vectorOf('OFF'), inChip(offset)), 4, 'G'),
        orientation.mounting === null ? [] : settingsOf(parameters, [`CAL_MAG${slot}_ROT`], [orientation.mounting], 0),
        iron ? settingsOf(parameters, namesOf('SCALE'), diagonal, 3) : [],
        iron && has('ODIAG') ? settingsOf(parameters, namesOf('ODIAG'), offDiagonal, 3) : [],
        interference ? settingsOf(parameters, namesOf('COMP'), compensation, 3, isCurrent ? 'G/kA' : 'G') : [],
        switchOn(parameters, 'CAL_MAG_COMP_TYP', interference?.signal, others),
      ];
    },
  };
}
