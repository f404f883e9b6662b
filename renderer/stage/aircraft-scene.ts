import {
  BufferGeometry,
  CylinderGeometry,
  DirectionalLight,
  Group,
  HemisphereLight,
  LineBasicMaterial,
  LineSegments,
  Mesh,
  MeshBasicMaterial,
  MeshLambertMaterial,
  PerspectiveCamera,
  Scene,
  TorusGeometry,
  Vector3 as Point,
  WebGLRenderer,
  type Material,
} from 'three';
import type { Rotor } from '../../src/analysis/investigation/result.ts';
import type { Colour, Palette } from '../../src/base/palette.ts';
import { noseAxisOf } from '../../src/flight/axes.ts';
import type { Vehicle } from '../../src/flight/flight.ts';
import { fromEuler } from '../../src/math/quaternion.ts';
import { RADIANS_PER_DEGREE, scaled, type Vector3 } from '../../src/math/vector.ts';
import { AIRFRAMES } from './airframes.ts';
import { partShapes } from './part-shapes.ts';
import type { Poses } from './poses.ts';

export interface Look {
  readonly colour: Colour;
  readonly ghostColour: Colour;
  /** The rotation that cannot be seen, as a unit vector north, east, down. */
  readonly blindAxis?: Vector3;
  /** Where they are not known, a multirotor is drawn with four. */
  readonly rotors?: readonly Rotor[];
  /** The part to mark, as an incident names it. */
  readonly part?: string | null;
}

export interface Frame extends Poses, Look {
  readonly width: number;
  readonly height: number;
  /** The bearing that the camera looks along, and how far down it looks. */
  readonly bearingRad: number;
  readonly dipRad: number;
  readonly palette: Palette;
}

const CAMERA_DISTANCE = 5.4;
const COMPASS_RADIUS = 1.4;
const COMPASS_DEPTH = 0.25;
const CYLINDER_AXIS = new Point(0, 1, 0);

const groupOf = (parts: readonly BufferGeometry[], material: Material): Group =>
  parts.reduce((group, part) => group.add(new Mesh(part, material)), new Group());

const onCompass = (bearingDeg: number, radius: number): Point =>
  new Point(radius, 0, COMPASS_DEPTH).applyAxisAngle(new Point(0, 0, 1), bearingDeg * RADIANS_PER_DEGREE);

function compassLines(): BufferGeometry {
  const points = Array.from({ length: 72 }, (_, index) => 5 * index).flatMap((bearingDeg) => {
    const tick = bearingDeg % 90 === 0 ? COMPASS_RADIUS : bearingDeg % 15 === 0 ? 0.08 : 0;
    const here = onCompass(bearingDeg, COMPASS_RADIUS);
    return [here, onCompass(bearingDeg + 5, COMPASS_RADIUS), here, onCompass(bearingDeg, COMPASS_RADIUS - tick)];
  });
  return new BufferGeometry().setFromPoints(points);
}

function pose(body: Group, anglesDeg: Vector3 | null): void {
  body.visible = anglesDeg !== null;
  const [w, x, y, z] = fromEuler(...scaled(anglesDeg ?? [0, 0, 0], RADIANS_PER_DEGREE));
  body.quaternion.set(x, y, z, w);
}

/** The aircraft over a compass. The scene's own axes are north, east and down, so no attitude needs converting. */
export class AircraftScene {
  private readonly renderer: WebGLRenderer;
  private readonly scene = new Scene();
  private readonly camera = new PerspectiveCamera(26);
  private readonly paints = {
    aircraft: new MeshLambertMaterial(),
    ghost: new MeshBasicMaterial({
      transparent: true,
      opacity: 0.3,
      depthWrite: false,
      polygonOffset: true,
      polygonOffsetFactor: 1,
      polygonOffsetUnits: 4,
    }),
    part: new MeshBasicMaterial(),
    axis: new MeshBasicMaterial(),
    compass: new LineBasicMaterial({ transparent: true, opacity: 0.45 }),
  };
  private readonly aircraft = new Group();
  private readonly ghost = new Group();
  private readonly axis: Group;
  private readonly vehicle: Vehicle;
  private shapeKey = '';

  constructor(context: WebGL2RenderingContext, vehicle: Vehicle) {
    this.renderer = new WebGLRenderer({ canvas: context.canvas, context });
    this.renderer.setClearAlpha(0);
    this.vehicle = vehicle;
    const turns = [-0.85, 0.85].map((at) =>
      new TorusGeometry(0.14, 0.012, 6, 28, 5).rotateX(Math.PI / 2).translate(0, at, 0),
    );
    this.axis = groupOf([new CylinderGeometry(0.014, 0.014, 2.1, 8), ...turns], this.paints.axis);

    const [sky, sun] = [new HemisphereLight('#fff', '#555', 2), new DirectionalLight('#fff', 1.4)];
    sky.position.set(0, 0, -1);
    sun.position.set(-1, -2, -3);
    this.camera.up.set(0, 0, -1);
    this.scene.add(
      this.aircraft,
      this.ghost,
      this.axis,
      new LineSegments(compassLines(), this.paints.compass),
      sky,
      sun,
    );
  }

  /** Gives where north, east, south and west lie on the canvas, as shares of its width and height. */
  draw(frame: Frame): number[][] {
    const { width, height, bearingRad, dipRad, blindAxis, colour, palette, bodyDeg, ghostDeg } = frame;
    const { renderer, camera, paints } = this;
    const { domElement: canvas } = renderer;
    if (
      canvas.width !== Math.floor(width * devicePixelRatio) ||
      canvas.height !== Math.floor(height * devicePixelRatio)
    ) {
      renderer.setDrawingBufferSize(width, height, devicePixelRatio);
    }
    camera.aspect = width / height;
    camera.zoom = Math.min(camera.aspect / 1.45, 1);
    camera.updateProjectionMatrix();
    const level = Math.cos(dipRad);
    camera.position.set(level * Math.cos(bearingRad), level * Math.sin(bearingRad), Math.sin(dipRad));
    camera.position.multiplyScalar(-CAMERA_DISTANCE);
    camera.lookAt(0, 0, 0.12);

    paints.aircraft.color.set(palette[colour]);
    paints.ghost.color.set(palette[frame.ghostColour]);
    paints.part.color.set(palette.whatIf);
    paints.axis.color.set(palette.observability);
    paints.compass.color.set(palette.muted);
    this.shape(frame);
    pose(this.aircraft, bodyDeg);
    pose(this.ghost, ghostDeg);
    this.axis.visible = blindAxis !== undefined;
    if (blindAxis) this.axis.quaternion.setFromUnitVectors(CYLINDER_AXIS, new Point(...blindAxis));
    renderer.render(this.scene, camera);

    const marks = [0, 90, 180, 270].map((bearingDeg) => onCompass(bearingDeg, COMPASS_RADIUS + 0.16).project(camera));
    return marks.map(({ x, y }) => [(1 + x) / 2, (1 - y) / 2]);
  }

  private shape({ rotors = [], part }: Look): void {
    const key = JSON.stringify([rotors, part]);
    if (key === this.shapeKey) return;
    this.shapeKey = key;
    this.aircraft.traverse((child) => child instanceof Mesh && child.geometry.dispose());
    const { motion } = this.vehicle;
    const [shapes, mark] = [AIRFRAMES[motion](rotors), part ? partShapes(part, rotors) : []];
    if (motion === 'tailsitter' && noseAxisOf(this.vehicle)[0] === 1) {
      // From the frame of its hover to the IMU's axes, which a sensor's mark is in already.
      for (const shape of [...shapes, ...(part?.startsWith('motor') ? mark : [])]) shape.rotateY(-Math.PI / 2);
    }
    this.aircraft.clear().add(groupOf(shapes, this.paints.aircraft), groupOf(mark, this.paints.part));
    this.ghost.clear().add(groupOf(shapes, this.paints.ghost));
  }

  dispose(): void {
    this.renderer.dispose();
    this.renderer.forceContextLoss();
  }
}
