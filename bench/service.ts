/** What the window waits for, from its request to the decoded answer. */
import { ANGLES } from '../src/analysis/curves/angles.ts';
import { REPLAY_CURVES } from '../src/analysis/replay/result.ts';
import { buildFlight } from '../src/flight/build.ts';
import { loadLog } from '../src/formats/read-log.ts';
import { median } from '../src/math/statistics.ts';
import { DEFAULT_SCENARIO, type Scenario } from '../src/scenario/scenario.ts';
import type { CurveRef } from '../src/service/protocol.ts';
import type { ScratchFolder } from '../src/service/scratch-folder.ts';
import { simulated, withApp, type App } from './app.ts';
import { bareReplay, TEN_MINUTES } from './estimators.ts';
import { medianSeconds, secondsOf, timeRow, type Row } from './measure.ts';

const WIDTH = 900;
const LENGTHS_S = [7200, 60];
const EDITS = 15;

export function benchService(scratch: ScratchFolder): Promise<Row[]> {
  const tenMinutes = simulated(scratch.pathOf('ten-minutes.ulg'), TEN_MINUTES);
  const longAndShort = LENGTHS_S.map((durationS) =>
    simulated(scratch.pathOf(`${durationS}.ulg`), { durationS, rateHz: 1000 }),
  );
  return withApp(scratch.pathOf('library.sqlite'), async (app) => [
    ...(await whatIfRows(app, tenMinutes)),
    ...(await chartRows(app, longAndShort)),
  ]);
}

async function chartRows(app: App, files: readonly string[]): Promise<Row[]> {
  const ids: number[] = [];
  for (const file of files) ids.push(await app.import(file));

  const open = (flightId: number) => () =>
    Promise.all([app.call('getFlight', { flightId }), app.call('getOverview', { flightId })]);
  const zoom = (flightId: number, index: number) => async () => {
    const curves = ANGLES.flatMap((angle, axis): CurveRef[] => [
      { kind: 'reference', flightId, angle },
      { kind: 'replay', flightId, scenario: DEFAULT_SCENARIO, curve: angle },
      { kind: 'signal', flightId, topic: 'sensor_combined', instance: 0, field: `gyro_rad[${axis}]` },
    ]);
    for (const share of [1, 0.5, 0.25, 0.1]) {
      const startS = (LENGTHS_S[index] * (1 - share)) / 2;
      await app.call('getEnvelopes', { curves, startS, endS: LENGTHS_S[index] - startS, width: WIDTH });
    }
  };
  const [openLong, openShort, zoomLong, zoomShort] = await medianSeconds(21, ...ids.map(open), ...ids.map(zoom));
  return [
    timeRow('The service’s share of opening 2 hours', openLong, '1 minute', openShort),
    timeRow('The service’s share of zooming nine curves', zoomLong / 4, '1 minute', zoomShort / 4),
  ];
}

async function whatIfRows(app: App, file: string): Promise<Row[]> {
  const flightId = await app.import(file);
  const bare = bareReplay(buildFlight(await loadLog([file])), 'robust');
  const midS = TEN_MINUTES.durationS / 2;

  const bareTimes: number[] = [];
  const editSeconds = async (aroundS: number): Promise<number> => {
    const times: number[] = [];
    for (let edit = 0; edit < EDITS; edit++) {
      times.push(await secondsToCurves(app, flightId, losingMag(aroundS + edit / 10)));
      bareTimes.push(await secondsOf(bare));
    }
    return median(times);
  };
  const [midEditS, earlyEditS] = [await editSeconds(midS), await editSeconds(1)];
  const [sweepS] = await medianSeconds(3, (round) =>
    app.job('sweep', { flightId, scenario: DEFAULT_SCENARIO, startS: midS + round }),
  );
  const bareS = median(bareTimes);
  return [
    timeRow('Edit a fault at mid-flight, to new curves', midEditS, 'one robust replay', bareS, 1.3),
    timeRow('Edit a fault at the very start', earlyEditS, 'one robust replay', bareS),
    timeRow('Sweep from mid-flight, every row', sweepS, 'one robust replay', bareS, 20),
  ];
}

function losingMag(startS: number): Scenario {
  return {
    ...DEFAULT_SCENARIO,
    faults: (['mag.x', 'mag.y'] as const).map((channel) => ({ channel, kind: 'off', startS })),
  };
}

/** Until the attitude, error and uncertainty curves have arrived. The Gramians and the verdict follow. */
async function secondsToCurves(app: App, flightId: number, scenario: Scenario): Promise<number> {
  const drawn = REPLAY_CURVES.filter((curve) => !/Cost|total/.test(curve));
  const curves = drawn.map((curve): CurveRef => ({ kind: 'replay', flightId, scenario, curve }));
  let replaying: Promise<unknown> | undefined;
  const seconds = await secondsOf(async () => {
    await new Promise<void>(
      (resolve, reject) => (replaying = app.job('replay', { flightId, scenario }, resolve).catch(reject)),
    );
    await app.call('getEnvelopes', { curves, startS: 0, endS: TEN_MINUTES.durationS, width: WIDTH });
  });
  await replaying;
  return seconds;
}
