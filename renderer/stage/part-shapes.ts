/** The shape that marks a part of the aircraft, in the body's frame. */
import { BoxGeometry, ConeGeometry, CylinderGeometry, TorusGeometry, type BufferGeometry } from 'three';
import type { Rotor } from '../../src/analysis/investigation/result.ts';
import { rotorCentre, rotorRadius } from './airframes.ts';

const QUARTER_TURN = Math.PI / 2;
const AXES: Readonly<Record<string, string>> = { roll: 'x', pitch: 'y', yaw: 'z' };

/** From along y, as three.js makes a cylinder, to along a body axis. */
function along(axis: string, shape: BufferGeometry): BufferGeometry {
  return axis === 'x' ? shape.rotateZ(-QUARTER_TURN) : axis === 'z' ? shape.rotateX(QUARTER_TURN) : shape;
}

/** `part` is an incident's: a motor is its disc, an axis an arrow, and anything else a box at the centre. */
export function partShapes(part: string, rotors: readonly Rotor[]): BufferGeometry[] {
  if (part.startsWith('motor')) {
    const radius = rotorRadius(rotors) + 0.02;
    return rotors
      .filter(({ number }) => part === `motor ${number}`)
      .map((rotor) =>
        along('z', new CylinderGeometry(radius, radius, 0.05, 36)).translate(...rotorCentre(rotor, rotors)),
      );
  }
  const [sensor, sensorAxis] = part.split('.');
  const axis = sensorAxis ?? AXES[part];
  const arrow = [new CylinderGeometry(0.02, 0.02, 2, 8), new ConeGeometry(0.07, 0.2, 12).translate(0, 1.05, 0)];
  const turn = new TorusGeometry(0.17, 0.018, 6, 28, 5).rotateX(QUARTER_TURN).translate(0, 0.8, 0);
  const isRotation = sensor === 'gyro' || part in AXES;
  return [
    ...(part in AXES ? [] : [new BoxGeometry(0.3, 0.32, 0.34)]),
    ...(axis ? [...arrow, ...(isRotation ? [turn] : [])].map((shape) => along(axis, shape)) : []),
  ];
}
