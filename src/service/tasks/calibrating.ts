import { calibrate } from '../../analysis/calibration/calibrate.ts';
import type { Calibration } from '../../analysis/calibration/result.ts';
import type { OfScenario } from '../protocol.ts';
import type { TaskContext } from './task.ts';

/** Of the scenario, only its motion profile and its sources count: the compasses are taken as they were logged. */
export async function calibrateFlight(
  { flightId, scenario: { sources, motion } }: OfScenario,
  { workspace, progress }: TaskContext,
): Promise<Calibration> {
  return calibrate(await workspace.log(flightId), await workspace.flight(flightId, sources), { motion }, progress);
}
