/** Logs made from tables. A column is a constant, a list, or a function of the time and the row. */

const TIME_FIELDS = { px4: 'timestamp', ardupilot: 'TimeUS', sdlog2: 'StartTime' };

export const ticks = (startS, endS, rateHz) =>
  Array.from({ length: Math.round((endS - startS) * rateHz) }, (_, i) => startS + i / rateHz);

/** `name` may end in `:INSTANCE`. An array of columns under `gyro_rad[]` becomes `gyro_rad[0]` and so on. */
export function table(name, timesS, columns) {
  const entries = Object.entries(columns).flatMap(([field, column]) => {
    if (field.endsWith('[]')) return column.map((one, i) => [field.replace('[]', `[${i}]`), one]);
    return field.endsWith('*') ? column.map((one, i) => [field.replace('*', 'XYZ'[i]), one]) : [[field, column]];
  });
  const cell = (column, timeS, row) =>
    typeof column === 'function' ? column(timeS, row) : Array.isArray(column) ? column[row] : column;
  const cells = entries.map(([field, column]) => [field, timesS.map((timeS, row) => cell(column, timeS, row))]);
  return { name, timesS, cells };
}

export function makeLog(vocabulary, tables, { parameters = {}, ...contents } = {}) {
  const columns = new Map();
  const topics = tables.map(({ name, timesS, cells }) => {
    const time = { field: TIME_FIELDS[vocabulary], ticksPerSecond: 1e6 };
    const fields = [[time.field, timesS.map((timeS) => Math.round(timeS * 1e6))], ...cells].map(([label, values]) => {
      const field = { name: label, type: typeof values[0] === 'string' ? 'text' : 'float64' };
      columns.set(field, field.type === 'text' ? values : Float64Array.from(values));
      return field;
    });
    return { name: name.split(':')[0], instance: Number(name.split(':')[1] ?? 0), rows: timesS.length, fields, time };
  });
  return {
    format: { px4: 'ulog', ardupilot: 'dataflash', sdlog2: 'csv' }[vocabulary],
    vocabulary,
    topics,
    metadata: {},
    parameters: Object.entries(parameters).map(([name, value]) => ({ name, value, timeS: null })),
    messages: [],
    dropouts: [],
    warnings: [],
    ...contents,
    chunks: (_, field) => [columns.get(field).slice(0, 7), columns.get(field).slice(7)],
  };
}

export const px4Imu = (timesS = ticks(10, 20, 100), columns = {}) =>
  table('sensor_combined', timesS, {
    'gyro_rad[]': [0.1, 0.2, 0.3],
    gyro_integral_dt: 10_000,
    accelerometer_timestamp_relative: 0,
    'accelerometer_m_s2[]': [0, 0, -9.81],
    ...columns,
  });

export const ardupilotImu = (name = 'IMU', timesS = ticks(10, 20, 25), columns = {}) =>
  table(name, timesS, { 'Gyr*': [0.1, 0.2, 0.3], 'Acc*': [0, 0, -9.81], ...columns });

export const rounded = (values, digits = 4) => Array.from(values, (value) => Number(value.toFixed(digits)) + 0);
export const sampleAt = (series, index) => rounded(series.axes.map((axis) => axis[index]));
