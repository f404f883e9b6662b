/** Simple shapes about two units across, in the body's frame: x forward, y right, z down. */
import {
  BoxGeometry,
  CapsuleGeometry,
  ConeGeometry,
  ExtrudeGeometry,
  Shape,
  TorusGeometry,
  Vector2,
  type BufferGeometry,
} from 'three';
import type { RotorPlace } from '../../src/flight/autopilot/autopilot.ts';
import type { Motion } from '../../src/flight/flight.ts';

type Place = Pick<RotorPlace, 'forward' | 'right'>;

const QUARTER_TURN = Math.PI / 2;

/** A flat part, from its outline in x and y. */
function plate(outline: readonly (readonly [number, number])[], thickness: number): BufferGeometry {
  const shape = new Shape(outline.map(([x, y]) => new Vector2(x, y)));
  return new ExtrudeGeometry(shape, { depth: thickness, bevelEnabled: false }).translate(0, 0, -thickness / 2);
}

/** The same on both sides, from the right half of its outline. */
function mirroredPlate(half: readonly (readonly [number, number])[], thickness: number): BufferGeometry {
  return plate([...half, ...half.map(([x, y]) => [x, -y] as const).reverse()], thickness);
}

const hull = (radius: number, length: number): BufferGeometry =>
  new CapsuleGeometry(radius, length, 6, 14).rotateZ(QUARTER_TURN);

/** Points up, so that an aircraft on its back can be told. */
const fin = (x: number, height: number): BufferGeometry =>
  plate(
    [
      [x, 0],
      [x - 0.24, -height],
      [x - 0.36, -height],
      [x - 0.36, 0],
    ],
    0.025,
  ).rotateX(QUARTER_TURN);

const ARM = 0.78;
const QUADROTOR: readonly Place[] = [1, -1].flatMap((forward) =>
  [1, -1].map((right) => ({ forward: forward * Math.SQRT1_2, right: right * Math.SQRT1_2 })),
);

const distance = (one: Place, other: Place): number =>
  ARM * Math.hypot(one.forward - other.forward, one.right - other.right);
const isCoaxial = (one: Place, other: Place): boolean => distance(one, other) < 0.1;

/** Small enough that no two discs touch. */
export function rotorRadius(rotors: readonly Place[]): number {
  const gaps = rotors.flatMap((one) =>
    rotors.filter((other) => !isCoaxial(one, other)).map((other) => distance(one, other)),
  );
  return Math.min(0.3, 0.45 * Math.min(...gaps));
}

/** The second rotor on an arm hangs below it. */
export function rotorCentre(rotor: Place, rotors: readonly Place[]): [number, number, number] {
  const isFirstOnArm = rotors.find((other) => isCoaxial(rotor, other)) === rotor;
  return [ARM * rotor.forward, ARM * rotor.right, isFirstOnArm ? -0.1 : 0.1];
}

function arms(rotors: readonly Place[]): BufferGeometry[] {
  return rotors.flatMap((rotor) => {
    const [x, y, z] = rotorCentre(rotor, rotors);
    const length = Math.hypot(x, y);
    return [
      new BoxGeometry(length, 0.06, 0.04).translate(length / 2, 0, 0).rotateZ(Math.atan2(y, x)),
      new BoxGeometry(0.09, 0.09, 0.13).translate(x, y, 0.3 * z),
      new TorusGeometry(rotorRadius(rotors), 0.016, 6, 36).translate(x, y, z),
    ];
  });
}

function multirotor(rotors: readonly Place[]): BufferGeometry[] {
  const nose = new ConeGeometry(0.13, 0.5, 14).rotateZ(-QUARTER_TURN).translate(0.52, 0, 0);
  return [...arms(rotors.length > 0 ? rotors : QUADROTOR), hull(0.14, 0.46), nose, fin(-0.04, 0.32)];
}

function fixedWing(rotors: readonly Place[]): BufferGeometry[] {
  const wing = mirroredPlate(
    [
      [0.38, 0.05],
      [0.12, 1.1],
      [-0.06, 1.1],
      [-0.04, 0.05],
    ],
    0.035,
  );
  const tail = mirroredPlate(
    [
      [-0.58, 0.03],
      [-0.74, 0.4],
      [-0.86, 0.4],
      [-0.86, 0.03],
    ],
    0.025,
  );
  return [...arms(rotors), hull(0.085, 1.55), wing, tail, fin(-0.52, 0.4)];
}

/** As it hovers, nose up: that is the frame in which its rotors are placed. */
function tailsitter(rotors: readonly Place[]): BufferGeometry[] {
  return [...arms(rotors), ...fixedWing([]).map((part) => part.rotateY(QUARTER_TURN))];
}

function helicopter(): BufferGeometry[] {
  return [
    hull(0.17, 0.4).translate(0.1, 0, 0),
    hull(0.035, 0.9).translate(-0.6, 0, 0),
    fin(-0.72, 0.24),
    new BoxGeometry(0.05, 0.05, 0.3).translate(0, 0, -0.18),
    new BoxGeometry(1.6, 0.07, 0.015).rotateZ(0.9).translate(0, 0, -0.32),
    new TorusGeometry(0.8, 0.012, 6, 56).translate(0, 0, -0.32),
  ];
}

function handheld(): BufferGeometry[] {
  return [
    mirroredPlate(
      [
        [0.95, 0.001],
        [-0.7, 0.6],
        [-0.4, 0.001],
      ],
      0.07,
    ),
    fin(-0.04, 0.4),
  ];
}

export const AIRFRAMES: Readonly<Record<Motion, (rotors: readonly Place[]) => BufferGeometry[]>> = {
  multirotor,
  'fixed-wing': fixedWing,
  vtol: fixedWing,
  tailsitter,
  helicopter,
  handheld,
  ground: handheld,
  water: handheld,
};
