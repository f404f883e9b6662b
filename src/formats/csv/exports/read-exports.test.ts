import { describe, expect, test } from 'vitest';
import { describeCorpus, corpusPath } from '../../../testing/corpus.ts';
import { findTopic, readFloat32, readTimesS } from '../../columns.ts';
import { loadLog } from '../../read-log.ts';
import { fileOf, questionOf, readCsv, readFiles, valuesOf } from '../testing/tables.ts';

const outline = (log) => log.topics.map(({ name, instance, rows }) => `${name}:${instance}=${rows}`);
const timesOf = (log, name, instance = 0) => [...readTimesS(log, findTopic(log, name, instance))];
const COMBINED = 'timestamp,gyro_rad[0]\n1000000,0.5\n1004000,0.25\n';

describe('ulog2csv', () => {
  test('topics and instances come from the file names, whatever the log is called', async () => {
    const log = await readFiles([
      fileOf(COMBINED, 'sensor_test_2_sensor_combined_0.csv'),
      fileOf('timestamp,x\n1000000,1\n', 'sensor_test_2_sensor_mag_1.csv'),
      fileOf('timestamp,x\n1000000,1\n', 'sensor_test_2_my_own_topic_0.csv'),
      fileOf('part,price\n1,2\n', 'parts.csv'),
    ]);
    expect(log.vocabulary).toBe('px4');
    expect(outline(log)).toEqual(['sensor_combined:0=2', 'sensor_mag:1=1', 'my_own_topic:0=1']);
    expect(timesOf(log, 'sensor_combined')).toEqual([1, 1.004]);
    expect(log.warnings).toEqual(['Left out, as holding no rows of this log: parts.csv.']);
  });

  test('a renamed file in capitals is known by its fields', async () => {
    const log = await readFiles([fileOf(COMBINED.toUpperCase(), 'imu.csv')]);
    expect(valuesOf(log, 'gyro_rad[0]', findTopic(log, 'sensor_combined'))).toEqual([0.5, 0.25]);
  });

  test('the exports of two logs are not mixed', async () => {
    const files = ['a', 'b'].map((log) => fileOf(COMBINED, `${log}_sensor_combined_0.csv`));
    await expect(readFiles(files)).rejects.toThrow('2 separate logs: a and b');
  });

  test('somebody’s own numbered file is not taken for one', async () => {
    await expect(readFiles([fileOf('timestamp,gx,gy,gz\n0.1,1,2,3\n', 'sensor_data_1.csv')])).rejects.toThrow(
      'no column gyro_x',
    );
  });

  test('times that a spreadsheet rounded are pointed out', async () => {
    const log = await readCsv('timestamp,gyro_rad[0]\n5.99E+08,0.5\n5.99E+08,0.25\n');
    expect(log.warnings[0]).toContain('The times were rounded, as in 5.99E+08');
  });

  test('an ambiguous comma asks only how the file is written', async () => {
    expect((await questionOf('timestamp;gyro_rad[0]\n1000;1,250\n')).preview.roles).toBe('none');
  });
});

describe('mavlogdump', () => {
  test('instances are split, on the boot clock', async () => {
    const log = await readFiles([
      fileOf(
        'timestamp,TimeUS,I,GyrX,AccX\n1.7e9,5000000,0,1,0\n1.7e9,5000000,1,2,0\n1.7e9,5040000,0,3,0\n',
        'flight7_imu.csv',
      ),
      fileOf('timestamp,TimeUS,P,I,D\n1.7e9,5000000,1,0,0\n1.7e9,5000000,1,1,0\n', 'flight7_PIDR.csv'),
      fileOf('timestamp,TimeUS,Name,Value\n1.7e9,1,AHRS_TRIM_X,0.01\n', 'flight7_PARM.csv'),
    ]);
    expect(log.vocabulary).toBe('ardupilot');
    expect(outline(log)).toEqual(['IMU:0=2', 'IMU:1=1', 'PIDR:0=2', 'PARM:0=1']);
    expect(timesOf(log, 'IMU')).toEqual([5, 5.04]);
    expect(valuesOf(log, 'GyrX')).toEqual([1, 3]);
    expect(log.parameters).toEqual([{ name: 'AHRS_TRIM_X', value: 0.01, timeS: null }]);
  });

  test('an old GPS row is timed by T, not by the time of the week', async () => {
    const log = await readFiles([fileOf('timestamp,TimeMS,NSats,Spd,T\n1.4e9,400000000,9,1.5,61000\n', 'GPS.csv')]);
    expect(timesOf(log, 'GPS')).toEqual([61]);
  });
});

describe('one wide file', () => {
  test('PlotJuggler’s PX4 series go back into topics', async () => {
    const log = await readCsv(
      '__time,sensor_combined/gyro_rad.00,sensor_mag.01/x,esc_status/esc.02/esc_rpm\n1.0,0.5,,\n1.002,,7,900\n1.004,0.5,,\n',
    );
    expect(log.vocabulary).toBe('px4');
    expect(outline(log)).toEqual(['sensor_combined:0=2', 'sensor_mag:1=1', 'esc_status:0=1']);
    expect(log.topics.map(({ fields }) => fields[1].name)).toEqual(['gyro_rad[0]', 'x', 'esc[2].esc_rpm']);
    expect(timesOf(log, 'sensor_combined')).toEqual([1, 1.004]);
  });

  test('PX4 topics from ROS 2 keep their own clock', async () => {
    const log = await readCsv(
      '__time,/fmu/out/sensor_combined/gyro_rad.0,/fmu/out/sensor_combined/timestamp\n1700000000.1,0.5,2000000.000\n',
    );
    expect(timesOf(log, 'sensor_combined')).toEqual([2]);
  });

  test.each([
    '__time,/IMU/#0/GyrX,/IMU/#1/GyrX,/ATT/Roll\n5.0,1,2,\n5.1,1,,30\n',
    'timestamp(ms),IMU[0].GyrX,IMU[1].GyrX,ATT.Roll\n5000,1,2,\n5100,1,,30\n',
  ])('ArduPilot series go back into messages (%#)', async (text) => {
    const log = await readCsv(text);
    expect([log.vocabulary, ...outline(log)]).toEqual(['ardupilot', 'IMU:0=2', 'IMU:1=1', 'ATT:0=1']);
    expect(timesOf(log, 'ATT')).toEqual([5.1]);
  });

  test('sdlog2_dump’s held rows count once, however many blocks they span', async () => {
    const rows = Array.from(
      { length: 40_000 },
      (_, i) => `${i},${i < 5 ? '' : Math.floor(i / 10_000)},${1e6 + 1e4 * i}`,
    );
    const log = await readCsv(`IMU_GyroX,GPS_Fix,TIME_StartTime\n${rows.join('\n')}`);
    expect([log.vocabulary, ...outline(log)]).toEqual(['sdlog2', 'IMU:0=40000', 'GPS:0=4']);
    expect(timesOf(log, 'GPS')).toEqual([1.05, 101, 201, 301]);
    expect(valuesOf(log, 'GyroX')).toEqual(rows.map((_, i) => i));
  });
});

describeCorpus('a real export holds the samples of its log', () => {
  test.each([
    ['csv/ulog2csv-fw-v1113', 'px4/fw-v1113-airspeed-gps.ulg', 'sensor_combined', 'gyro_rad[1]'],
    ['csv/mavlogdump-copter457-c', 'ardupilot/copter457-quiver-rfnd-c.bin', 'IMU', 'GyrY'],
  ])('%s', async (folder, original, name, field) => {
    const logs = [await loadLog([corpusPath(folder)]), await loadLog([corpusPath(original)])];
    const [exported, direct] = logs.map((log) => [timesOf(log, name), readFloat32(log, findTopic(log, name), field)]);
    expect(exported).toEqual(direct);
  });
});
