/** Where the sensor in use and its twins differ, though no other test has found anything. */
import { listOf } from '../../../base/words.ts';
import type { Flight } from '../../../flight/flight.ts';
import { lengthOf, totalS, type Interval } from '../../../math/series.ts';
import { seriesOfAxis } from '../blocks.ts';
import { exhibitOf, remark, type Shown } from '../exhibit.ts';
import { clusters, hull, largest, overlapS, runsWhere, samplesIn, timesOf } from '../intervals.ts';
import { fitLine } from '../line.ts';
import { amountText, channelOf, nameOf, spanText, subjectOf, unitOf, type Suspect } from '../suspect.ts';
import { accuses, agrees, gapsDuring, type Twin } from './twin.ts';

const LEAST_S = 3;
const SAME_SPELL_S = 6;
/** With no suspicion to bear out, a difference must be this many tolerances to be worth telling. */
const TOLERANCES_ALONE = 2;

/** An axis of the IMU in use that two or more others outvote. Compasses lie in different fields, and have no vote. */
export function findOutvoted(twins: readonly Twin[], suspects: readonly Suspect[], flight: Flight): Suspect[] {
  return (['gyro', 'accel'] as const).flatMap((sensor) => {
    const voters = twins.filter((twin) => twin.sensor === sensor);
    if (voters.length < 2) return [];
    return disagreementsOf(voters[0], suspects).flatMap((interval) => {
      const axis = [0, 1, 2].find((each) => voters.every((twin) => accuses(twin, each, interval)));
      return axis === undefined ? [] : [outvoted(voters, axis, interval, unitOf(flight, sensor))];
    });
  });
}

function outvoted(voters: readonly Twin[], axis: number, interval: Interval, unit: string): Suspect {
  const { sensor, readings, differences } = voters[0];
  const [first, end] = samplesIn(differences[axis].timeS, interval);
  const line = fitLine(readings[axis].values.subarray(first, end), differences[axis].values.subarray(first, end));
  const factor = 1 + line.slope;
  const kind = !(Math.abs(line.correlation) > 0.8) ? 'bias' : factor < 0 ? 'inverted' : 'scale';
  const how =
    kind === 'bias'
      ? `${amountText(Math.abs(line.meanY), unit, 2)} ${line.meanY > 0 ? 'more' : 'less'} than`
      : `${amountText(factor, 'times', 2)} as much as`;
  const evidence = `${subjectOf({ sensor, axis })} read ${how} the log’s other sensors of its kind ${spanText(interval)}.`;
  return { sensor, axis, ...interval, kind, severity: 'fault', plain: false, evidence };
}

/** For each sensor, the longest disagreement with a twin that no suspect accounts for. */
export function findDisagreements(twins: readonly Twin[], suspects: readonly Suspect[], flight: Flight): Shown[] {
  return [...new Set(twins.map(({ sensor }) => sensor))].flatMap((sensor) => {
    const peers = twins.filter((twin) => twin.sensor === sensor);
    const spells = peers.flatMap((twin) => disagreementsOf(twin, suspects).map((interval) => ({ twin, ...interval })));
    const inUse = flight.sensors[sensor];
    if (spells.length === 0 || !inUse) return [];

    const { twin, ...interval } = largest(spells, lengthOf);
    const gaps = gapsDuring(twin, interval);
    const axis = largest([0, 1, 2], (each) => gaps[each]);
    const unit = unitOf(flight, sensor);
    const whole = { sensor, axis: null };
    const ally = peers.find((peer) => agrees(peer, axis, interval));
    const finding = remark(interval, {
      channel: channelOf(whole),
      kind: 'inconsistent',
      severity: sensor === 'mag' || ally ? 'note' : 'warning',
      title: `${subjectOf(whole)} and ${twin.label} disagree`,
      evidence:
        `${subjectOf(whole)} in use differed from ${twin.label} ${spanText(interval)}, by ` +
        `${listOf(gaps.map((gap) => amountText(gap, '', 2)))} ${unit} on X, Y and Z. ` +
        (ally
          ? `It agreed with ${ally.label} meanwhile.`
          : `No test blames ${nameOf(whole)} in use, and the difference alone cannot say which is right.`),
    });
    const exhibit = exhibitOf(subjectOf({ sensor, axis }), unit, interval, [
      { label: 'In use', role: 'measured', ...seriesOfAxis(inUse, axis) },
      { label: twin.label, role: 'context', ...twin.readings[axis] },
    ]);
    return [{ finding, exhibit }];
  });
}

function disagreementsOf({ sensor, slow, differences, tolerance }: Twin, suspects: readonly Suspect[]): Interval[] {
  if (slow) return [];
  const { timeS } = differences[0];
  const differs = (i: number): boolean =>
    differences.some(({ values }) => Math.abs(values[i]) > TOLERANCES_ALONE * tolerance);
  const runs = runsWhere(timeS.length, differs).map(([first, end]) => timesOf(timeS, first, end));
  return clusters(runs, SAME_SPELL_S)
    .filter((spell) => totalS(spell) >= LEAST_S)
    .map(hull)
    .filter((spell) => !suspects.some((suspect) => suspect.sensor === sensor && overlapS(suspect, spell) > 0));
}
