import { describe, expect, it } from 'vitest';
import { read, times } from '../../formats/testing/bytes.ts';
import { attitude, heartbeat, packet, UTC_AT_BOOT_S } from '../../formats/tlog/testing/packets.ts';
import { fromEuler, rotate, toEuler } from '../../math/quaternion.ts';
import { quaternionAt } from '../../math/series.ts';
import { buildFlight } from '../build.ts';
import { summariseLog } from '../summarise.ts';

/** Ten seconds at 4 Hz. */
const telemetry = (vehicle, packetsAt = () => []) =>
  read(
    times(40, (i) => {
      const atS = 10 + i / 4;
      const angles = { roll: 0.1, pitch: 0.2, yaw: 1, rollspeed: 0.5 + i / 1e4 };
      return [heartbeat(atS, vehicle(atS)), attitude(atS, atS, angles), ...packetsAt(atS, i)];
    }).flat(),
  );
const copter = () => ({});
const expectNear = (actual, expected, digits = 2) =>
  expect([...actual]).toEqual(expected.map((value) => expect.closeTo(value, digits)));
const firstOf = ({ axes }) => axes.map((axis) => axis[0]);
const parameter = (atS, param_id, param_value) => packet(atS, 'PARAM_VALUE', { param_id, param_value });

describe('a flight from telemetry', () => {
  it('has its sensors in SI units, and says that its replay is rough', async () => {
    const flight = buildFlight(
      await telemetry(copter, (atS, i) => [
        packet(atS, 'RAW_IMU', { time_usec: 1e6 * atS, xgyro: 250 + i, zacc: -1000 + i, ymag: 400 + i }),
        packet(atS, 'SCALED_PRESSURE', { time_boot_ms: 1e3 * atS, press_abs: 898.76 + i / 1e3 }),
        packet(atS, 'GPS_RAW_INT', { fix_type: 3, lat: 47e7, lon: -8e7, alt: 1e6, vel: 500 + i, cog: 9000 }),
        packet(atS, 'GLOBAL_POSITION_INT', { time_boot_ms: 1e3 * atS, vz: -150 }),
        packet(atS, 'SYS_STATUS', { current_battery: 1234 }),
        packet(atS, 'VFR_HUD', { airspeed: 5 }),
      ]),
    );
    const { gyro, accel, mag, gnss, baro, airspeed } = flight.sensors;
    expectNear([gyro, accel, mag, gnss].flatMap(firstOf), [0.25, 0, 0, 0, 0, -9.81, 0, 0.4, 0, 0, 5, -1.5]);
    expect(baro.values[0]).toBeCloseTo(1000, 0);
    expect(airspeed).toBeNull();
    expectNear(
      [flight.position.latitudeDeg[0], flight.position.longitudeDeg[0], flight.current.values[0]],
      [47, -8, 12.34],
    );
    expect(flight.bootUtcMs).toBe(1000 * UTC_AT_BOOT_S);
    expect(flight.warnings.join()).toMatch(/only 4 Hz.*rough/);
  });

  it('has a true airspeed where a pitot is in use', async () => {
    const log = await telemetry(copter, (atS, i) => [
      packet(atS, 'SYS_STATUS', { onboard_control_sensors_enabled: 0x10 }),
      packet(atS, 'SCALED_PRESSURE', { time_boot_ms: 1e3 * atS, press_abs: 898.76 }),
      packet(atS, 'VFR_HUD', { airspeed: 20 + i / 100 }),
    ]);
    // At 1,000 m the standard atmosphere weighs 1.1117 kg/m³.
    expect(buildFlight(log).sensors.airspeed.values[0]).toBeCloseTo(20 * Math.sqrt(1.225 / 1.1117), 1);
  });

  it("takes the attitude's rates where no IMU was sent, and not another vehicle's IMU", async () => {
    const log = await telemetry(copter, (atS) => [packet(atS, 'RAW_IMU', { xgyro: 9, zacc: -1000 }, { system: 2 })]);
    const { gyro, accel } = buildFlight(log).sensors;
    expectNear(firstOf(gyro), [0.5, 0, 0]);
    expect(accel).toBeNull();
  });

  it('puts back the trims that ArduPlane takes off its pitch', async () => {
    const trims = (atS) => [parameter(atS, 'AHRS_TRIM_Y', 0.05), parameter(atS, 'PTCH_TRIM_DEG', 3)];
    const { reference } = buildFlight(await telemetry(() => ({ type: 1 }), trims));
    expectNear(Object.values(toEuler(quaternionAt(reference, 0))), [0.1, 0.25 + Math.PI / 60, 1], 4);
  });

  it.each([
    [{ type: 2, custom_mode: 5 }, 'ArduCopter', 'multirotor', 'Loiter'],
    [{ type: 1, custom_mode: 5 }, 'ArduPlane', 'fixed-wing', 'FBWA'],
    [{ type: 13, autopilot: 12, custom_mode: 0x0504_0000 }, 'PX4', 'multirotor', 'Return'],
  ])('names the vehicle, its mode and when it was armed: %o', async (vehicle, firmware, motion, mode) => {
    const flight = buildFlight(await telemetry((atS) => ({ ...vehicle, base_mode: atS >= 12 && atS < 15 ? 0x81 : 1 })));
    expect(flight.vehicle).toMatchObject({ firmware, motion });
    expect(flight.modes.map(({ name }) => name)).toEqual([mode]);
    expect(flight.armed).toEqual([{ startS: 12, endS: 15 }]);
  });

  it('turns a hovering tailsitter’s view back into the IMU’s axes', async () => {
    const log = await telemetry(
      () => ({ type: 1, custom_mode: 18 }),
      (atS) => [parameter(atS, 'Q_ENABLE', 1), parameter(atS, 'Q_TAILSIT_ENABLE', 1)],
    );
    const { vehicle, reference } = buildFlight(log);
    expect(vehicle).toMatchObject({ motion: 'tailsitter', noseAxis: [1, 0, 0], wingborne: [] });
    expectNear(rotate(quaternionAt(reference, 5), [1, 0, 0]), rotate(fromEuler(0.1, 0.2, 1), [0, 0, -1]));
  });

  it('knows when a VTOL was on its wings', async () => {
    const log = await telemetry(
      () => ({ type: 22, autopilot: 12 }),
      (atS) => [packet(atS, 'EXTENDED_SYS_STATE', { vtol_state: atS >= 12 && atS < 15 ? 4 : 3 })],
    );
    expect(buildFlight(log).vehicle).toMatchObject({ motion: 'vtol', wingborne: [{ startS: 12, endS: 15 }] });
  });

  it('offers a companion’s vision as a reference, and not the autopilot’s own odometry', async () => {
    const log = await telemetry(copter, (atS, i) => [
      packet(atS, 'VISION_POSITION_ESTIMATE', { yaw: 2 + i / 100 }, { component: 197 }),
      packet(atS, 'ODOMETRY', { 'q[0]': 1, 'q[3]': i / 100 }),
    ]);
    const [vision, ...others] = summariseLog(log).summary.sources.reference.filter(({ kind }) => kind === 'vision');
    expect(others).toEqual([]);
    expectNear(toEuler(quaternionAt(buildFlight(log, { reference: vision.id }).reference, 0)), [0, 0, 2]);
  });

  it('says why there is no replay without rates', async () => {
    expect(summariseLog(await read(heartbeat(1), heartbeat(2))).summary.obstacle).toMatch(/no turn rates/);
  });
});
