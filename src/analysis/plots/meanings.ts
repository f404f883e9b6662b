import type { SignalName } from './chart.ts';

/** Words that people search for, and the `topic.field` names that they mean, in every vocabulary. */
const MEANINGS: readonly (readonly [string, RegExp])[] = [
  ['motors servos outputs pwm actuators', /^(RCO(U|\d)|OUT\d|actuator_(outputs|motors|servos)|SERVO_OUTPUT_RAW)\./],
  ['motors outputs pwm actuators thrust', /^(Motor outputs|MOTB)\./],
  ['motors esc rpm propellers', /^(ESC\d*|RPM|esc_status|ESC_TELEMETRY\w*|Motor (speed|current))\./],
  ['servos control surfaces aileron elevator rudder', /^(AETR|Servo outputs)\./],
  ['throttle thrust', /\.(Th[IOH]|Thr\w*|thrust\w*|throttle)\b/],
  ['battery power', /^(BAT[T\d]?|BCL|CURR?\d?|POWR|system_power|battery_\w+|Battery \w+)\.|^SYS_STATUS\.\w*battery/],
  ['voltage', /\.(Volt\w*|Vcc|VServo)$/],
  ['current amps', /\.Curr\w*$/],
  ['sticks pilot radio rc input remote', /^(RCI(N|\d)|RC|input_rc|manual_control_setpoint|RC_CHANNELS\w*|Sticks)\./],
  ['gnss gps satellites position', /^(GP[SA]\d?|UBX\d|\w*_(gps|gnss)\w*|GPS\w+|GNSS \w+)\./],
  ['compass magnetometer heading', /^(MAG\d?|COMPASS|\w+_mag(netometer)?|Magnetic field)\.|\.([xyz]mag|mag_[xyz])$/],
  ['vibration clipping shaking', /^(VIBE|VIBRATION|Vibration|Clipping)\.|vibration_metric|_clipping|\.vibe\[/],
  ['estimator ekf kalman filter', /^([XNE]K[FQTVY]\w*|EST\d|estimator_\w+|EKF_STATUS_REPORT|Estimat(or|ed) [\w ]+)\./],
  ['innovations', /^[XNE]KF3\.I/],
  ['innovations test ratios', /^([XNE]KF4\.S[VPHM]|Estimator test ratios)/],
  ['attitude orientation angles', /^(ATT|ANG|AHR2|[XN]KQ\d?|ATSP|ATTITUDE\w*|Roll|Pitch|Yaw)\./],
  ['heading', /\.(Des)?[Yy]aw$|^Yaw\./],
  ['angular rates pid tuning', /^(RATE|PI[DQ][RPY]|vehicle_angular_velocity|(Roll|Pitch|Yaw) rate)\./],
  ['commanded desired setpoint target', /\.(Des[A-Z]|[RPYA]Des$|D(S?Alt|CRt|Pos|Vel)|Tar$|Commanded)|_setpoint\./],
  ['height altitude', /\.\w*[Aa]lt($|[A-Z_]|itude)|local_position\w*\.z$|^(Height|Barometer)\./],
  ['climb rate vertical speed sink descent', /\.(D?CRt|VZ|VD|vz|climb)$|^Climb rate\./],
  ['barometer pressure', /^(BAR[O\d]|vehicle_air_data|sensor_baro|SCALED_PRESSURE\d?)\./],
  ['airspeed pitot', /^(ARSP|ASP\d|AIRS|airspeed\w*|differential_pressure|Airspeed)\./],
  ['rangefinder range finder lidar sonar distance', /^(RFND|distance_sensor|RANGEFINDER|Range finder)\.|\.SAlt$/],
  ['gyroscope imu', /\.(Gyr\w*|gyro_\w+|[xyz]gyro)|^(sensor_gyro|Gyro)\./],
  ['accelerometer acceleration imu', /\.(Acc[XYZ]|accel\w+|[xyz]acc$)|^(sensor_accel|Accelerometer)\./],
  ['temperature', /\.\w*Temp$/],
  ['wind', /\.VW[NE]$/],
  ['cpu load processor performance', /^(PM|cpuload)\./],
];

/** The words that a search finds a signal by, besides its name. */
export function meaningOf({ topic, field }: SignalName): string {
  const name = `${topic}.${field}`;
  return MEANINGS.flatMap(([words, names]) => (names.test(name) ? words : [])).join(' ');
}
