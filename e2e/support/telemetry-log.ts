import { writeFileSync } from 'node:fs';
import { buildFlight } from '../../src/flight/build.ts';
import { read } from '../../src/formats/testing/bytes.ts';
import { attitude, heartbeat, packet } from '../../src/formats/tlog/testing/packets.ts';
import { indexAtOrAfter } from '../../src/math/series.ts';
import { DEGREES_PER_RADIAN } from '../../src/math/vector.ts';
import { DEMO_CRASH } from '../../src/simulation/demo.ts';
import { writeSimulatedLog } from '../../src/simulation/write-log.ts';

const RATE_HZ = 10;

/** The demo crash as a ground station would have heard it from ArduCopter. */
export async function writeTelemetryLog(file: string): Promise<string> {
  const log = await read([...writeSimulatedLog(DEMO_CRASH.options, 'dataflash')]);
  const { sensors, autopilot, position, armed } = buildFlight(log);
  const packets = log.parameters.map(({ name, value }) =>
    packet(0, 'PARAM_VALUE', { param_id: name, param_value: value }),
  );
  for (let tick = 1; tick < RATE_HZ * DEMO_CRASH.options.durationS; tick++) {
    const atS = tick / RATE_HZ;
    const now = ({ timeS }, values) => values[Math.min(indexAtOrAfter(timeS, atS), timeS.length - 1)];
    const fields = (names, series, scale = 1) =>
      Object.fromEntries(names.map((name, axis) => [name, scale * now(series, series.axes[axis])]));
    const xyz = (name, series, scale) => fields([`x${name}`, `y${name}`, `z${name}`], series, scale);
    const { attitude: angles, height, climbRate, motors } = autopilot;
    const isArmed = armed.some(({ startS, endS }) => atS >= startS && atS < endS);
    packets.push(
      heartbeat(atS, { base_mode: isArmed ? 0x81 : 1, custom_mode: 3 }),
      attitude(atS, atS, fields(['roll', 'pitch', 'yaw'], angles.achieved)),
      packet(
        atS,
        'NAV_CONTROLLER_OUTPUT',
        fields(['nav_roll', 'nav_pitch', 'nav_bearing'], angles.commanded, DEGREES_PER_RADIAN),
      ),
      packet(atS, 'RAW_IMU', {
        ...xyz('gyro', sensors.gyro, 1e3),
        ...xyz('acc', sensors.accel, 102),
        ...xyz('mag', sensors.mag, 1e3),
      }),
      packet(
        atS,
        'SERVO_OUTPUT_RAW',
        Object.fromEntries(motors.map((motor) => [`servo${motor.number}_raw`, 1000 * (1 + now(motor, motor.values))])),
      ),
      packet(atS, 'GLOBAL_POSITION_INT', {
        time_boot_ms: 1e3 * atS,
        lat: 1e7 * now(position, position.latitudeDeg),
        lon: 1e7 * now(position, position.longitudeDeg),
        alt: 1e3 * now(position, position.altitudeM),
        relative_alt: 1e3 * now(height.achieved, height.achieved.values),
        vz: -100 * now(climbRate.achieved, climbRate.achieved.values),
      }),
    );
  }
  packets.push(packet(DEMO_CRASH.options.durationS, 'STATUSTEXT', { text: 'Disarming motors' }));
  writeFileSync(file, Buffer.concat(packets));
  return file;
}
