import { copyFileSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { replay } from '../analysis/replay/replay.ts';
import { buildFlight } from '../flight/build.ts';
import { parseScenario } from '../scenario/schema.ts';
import { fixturePath, scratch } from '../testing/folders.ts';
import { getDetails, listFlights } from './flights.ts';
import { Library } from './library.ts';
import { listNotes } from './notes.ts';
import { getOutsideReference } from './outside-references.ts';
import { getOverview } from './overview.ts';
import { getScenarios } from './scenarios.ts';
import { listValues } from './key-value-store.ts';
import { openLog } from './stored-log.ts';

const scenarioText = readFileSync(fixturePath('scenario-v1.json'), 'utf8');

it('opens a scenario file of version 1 with every key as it was', () => {
  expect(parseScenario(scenarioText)).toMatchObject(JSON.parse(scenarioText));
});

it('opens a library of version 1 whole, and replays its flights', async () => {
  const file = scratch()('library.sqlite');
  copyFileSync(fixturePath('library-v1.sqlite'), file);
  const library = await Library.open(file);

  expect(listFlights(library).map(({ name }) => name)).toEqual(['short.csv', 'short.ulg']);
  expect(getDetails(library, 1).summary.vehicle.motion).toBe('multirotor');
  expect(getOverview(library, 1)[0].timeS.at(-1)).toBeCloseTo(10, 0);
  expect(listNotes(library, 1)).toMatchObject([{ startS: 4, endS: 6, text: 'A note on a range' }]);
  expect(listValues(library, 'preferences').window.theme).toBe('dark');
  const { draft, saved } = getScenarios(library, 1);
  expect([draft.seed, saved]).toEqual([8, [parseScenario(scenarioText)]]);

  const [ulog, csv] = [1, 2].map((id) => openLog(library, id));
  expect(Math.min(ulog.parameters.length, ulog.messages.length)).toBeGreaterThan(0);
  // Both hold one simulated flight, and the CSV's slower columns are stored sparse.
  const [fromUlog, fromCsv] = [ulog, csv].map((log) => buildFlight(log).sensors.baro.values);
  const climbs = (altitudesM) => Array.from(altitudesM, (altitudeM) => altitudeM - altitudesM[0]);
  expect(climbs(fromCsv)).toEqual(climbs(fromUlog).map((climbM) => expect.closeTo(climbM, 1)));
  expect(getOutsideReference(library, 1, 'outside-00000001').quaternions).toEqual(
    buildFlight(csv).reference.quaternions,
  );
  expect(replay(buildFlight(ulog, saved[0].sources), saved[0]).summary.healthyError.tiltRmsDeg).toBeLessThan(10);
  library.close();
});
