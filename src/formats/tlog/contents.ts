import { FIRST_FOREIGN_INSTANCE, type LogContents } from '../log.ts';
import type { ColumnSink } from '../reader.ts';
import { decodeTimeS, type Layout, type TimeCell } from '../records/layout.ts';
import type { Notes } from '../records/notes.ts';
import type { Table } from '../records/table.ts';
import { Tables } from '../records/tables.ts';
import { Annotations } from './annotations.ts';
import { BootClock, CLOCK_MESSAGES } from './boot-clock.ts';
import { type Definition, findCell, USUAL_IDS } from './definitions.ts';
import type { Receiver } from './framer.ts';
import { componentOf, type Packet, systemOf } from './packet.ts';
import { layoutOf, type Listener, WaitingRows } from './rows.ts';
import type { Autopilot } from './survey.ts';

/** The fields that may hold the boot clock, and their ticks a second. */
const OWN_TIMES = { time_boot_ms: 1e3, time_boot_us: 1e6, time_usec: 1e6, usec: 1e6 };
const LONGEST_STANDSTILL_S = 1;
/** The messages that take turns between several devices, and the byte that says which. */
const INSTANCE_FIELDS: Readonly<Partial<Record<string, string>>> = {
  ACTUATOR_CONTROL_TARGET: 'group_mlx',
  AIRSPEED: 'id',
  BATTERY_STATUS: 'id',
  DISTANCE_SENSOR: 'id',
  HIGHRES_IMU: 'id',
  PID_TUNING: 'axis',
  RAW_IMU: 'id',
  RC_CHANNELS_RAW: 'port',
  SERVO_OUTPUT_RAW: 'port',
};

/** One kind of message from one sender. */
interface Stream {
  readonly layout: Layout;
  readonly ownTime: TimeCell | undefined;
  readonly readsClock: boolean;
  readonly firstInstance: number;
  /** Of the byte that is added to `firstInstance`, or -1. */
  readonly instanceOffset: number;
  readonly tables: (Table | undefined)[];
  readonly listener: Listener | undefined;
  /** Its own time in the latest message, and when that value first arrived. */
  ownS: number;
  ownSinceS: number;
}

/** Sorts the packets of a telemetry log into topics, parameters and messages. */
export class TelemetryContents implements Receiver {
  private readonly notes: Notes;
  private readonly autopilot: Autopilot;
  private readonly tables: Tables;
  private readonly clock: BootClock;
  private readonly rows: WaitingRows;
  private readonly annotations: Annotations;
  /** By message id, then by sender. */
  private readonly streams = new Array<Map<number, Stream> | undefined>(USUAL_IDS);
  /** By message id: nearly all packets are the vehicle's, and skip the map. */
  private readonly vehicleStreams = new Array<Stream | undefined>(USUAL_IDS);

  constructor(sink: ColumnSink, notes: Notes, autopilot: Autopilot) {
    this.notes = notes;
    this.autopilot = autopilot;
    this.tables = new Tables(sink);
    this.clock = new BootClock(notes.warn);
    this.rows = new WaitingRows(this.tables, this.clock);
    this.annotations = new Annotations(notes, autopilot);
  }

  get nowS(): number {
    return this.clock.nowS;
  }

  wants(): boolean {
    return true;
  }

  take(definition: Definition, packet: Packet, view: DataView): void {
    const { rows } = this;
    const { sender } = packet;
    const known =
      sender === this.autopilot.sender ? this.vehicleStreams[definition.id] : this.streams[definition.id]?.get(sender);
    const stream = known ?? this.openStream(definition, sender);
    const at = rows.copy(packet, view, definition.payloadBytes);
    const device = stream.instanceOffset < 0 ? 0 : rows.records.bytes[at + stream.instanceOffset];
    const table = (stream.tables[device] ??= this.tables.open(stream.layout, stream.firstInstance + device));
    const receivedS = packet.receivedS(view);
    const ownS = stream.ownTime
      ? ifRunning(stream, decodeTimeS(rows.records.view, at, stream.ownTime), receivedS)
      : NaN;
    rows.add(table, at, receivedS, ownS, stream.listener);
    if (stream.readsClock && this.clock.read(receivedS, ownS)) rows.release();
  }

  finish(): LogContents {
    const { notes, autopilot, clock } = this;
    this.rows.flush();
    this.annotations.finish();
    notes.setMetadata('system', String(systemOf(autopilot.sender)));
    notes.setMetadata('component', String(componentOf(autopilot.sender)));
    if (Number.isNaN(clock.zeroUtcS))
      notes.warn('The vehicle never tells its time, so times count from the first packet.');
    else notes.setMetadata('boot_time_at_ground_station', new Date(1000 * clock.zeroUtcS).toISOString());
    return { format: 'tlog', vocabulary: 'mavlink', topics: this.tables.finish(notes.warn), ...notes.finish() };
  }

  private openStream(definition: Definition, sender: number): Stream {
    const isVehicle = sender === this.autopilot.sender;
    const [ownTime] = Object.entries(isVehicle ? OWN_TIMES : {}).flatMap(([name, ticksPerSecond]) => {
      const cell = findCell(definition, name);
      return cell ? [{ cell, ticksPerSecond: Number(ticksPerSecond) }] : [];
    });
    const stream: Stream = {
      layout: layoutOf(definition),
      ownTime,
      readsClock: isVehicle && CLOCK_MESSAGES.has(definition.id),
      firstInstance: isVehicle ? 0 : instanceOfSender(sender),
      instanceOffset: (isVehicle ? findCell(definition, INSTANCE_FIELDS[definition.name])?.offset : undefined) ?? -1,
      tables: [],
      listener: this.annotations.listenerFor(definition.name, sender),
      ownS: NaN,
      ownSinceS: NaN,
    };
    if (isVehicle) this.vehicleStreams[definition.id] = stream;
    else (this.streams[definition.id] ??= new Map()).set(sender, stream);
    return stream;
  }
}

/** NaN for a time that is not set or stands still, as a receiver's does once it has lost its fix. */
function ifRunning(stream: Stream, ownS: number, receivedS: number): number {
  if (ownS !== stream.ownS) stream.ownSinceS = receivedS;
  stream.ownS = ownS;
  return ownS === 0 || receivedS - stream.ownSinceS > LONGEST_STANDSTILL_S ? NaN : ownS;
}

/** 255190 for system 255, component 190. No sender should call itself system 0, and one that does is 256. */
function instanceOfSender(sender: number): number {
  return FIRST_FOREIGN_INSTANCE * (systemOf(sender) || 256) + componentOf(sender);
}
