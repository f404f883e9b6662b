/** Holds a mapping against the table's values. What the user's mapping states stands, with a warning. */
import type { Doubt } from '../ask.ts';
import { columnsOf, type Mapping } from '../mapping.ts';
import { statedRateHz } from './counters.ts';
import type { Draft } from './draft.ts';
import type { Excerpt } from './excerpt.ts';
import { doubtAboutAttitude, doubtAboutBody, doubtAboutReference } from './frame-doubts.ts';
import { isGyroConfirmed } from './gyro-unit.ts';
import {
  doubtAboutAccel,
  doubtAboutAngles,
  doubtAboutGravity,
  doubtAboutGyro,
  doubtAboutGyroScale,
  doubtAboutOrder,
  doubtAboutTime,
} from './unit-doubts.ts';

/**
 * Each check builds on the answers to those before it, and the objections to what is stated are returned. A file in
 * the plain form gets fewer checks, since there a wrong value is more likely a sensor's fault than a wrong column.
 */
export function checkPlausibility(draft: Draft, excerpt: Excerpt): string[] {
  const { columns, units = {}, rateHz, bodyFrame, accelReversed, worldFrame } = draft.stated;
  const isGuessing = draft.doubts.length > 0;
  const isMapped = isGuessing || Boolean(columns);
  const objections: string[] = [];
  const weigh = (doubt: Doubt | null, isSettled: unknown): void => {
    if (!isSettled) draft.doubt(doubt);
    else if (doubt) objections.push(doubt.reason);
  };

  if (!rateHz && !draft.hasClockTimes())
    weigh(doubtAboutTime(excerpt, draft.mapping, statedRateHz(draft.table)), units.time);
  if (!draft.mapping.units?.euler || units.euler === 'deg')
    weigh(doubtAboutAngles(excerpt, draft.mapping), units.euler);
  if (!rateHz) draft.doubt(doubtAboutOrder(excerpt, draft.mapping));
  weigh(doubtAboutAccel(excerpt, draft.mapping), units.accel);
  if (isMapped) weigh(doubtAboutGravity(excerpt, draft.mapping), !isGuessing);
  weigh(doubtAboutBody(excerpt, draft.mapping), bodyFrame ?? accelReversed);
  weigh(
    (isMapped && doubtAboutGyroScale(excerpt, draft.mapping)) || doubtAboutGyro(excerpt, draft.mapping),
    units.gyro,
  );
  const aboutAttitude = doubtAboutAttitude(excerpt, draft.mapping);
  weigh(aboutAttitude, worldFrame);
  if (isMapped && !aboutAttitude) weigh(doubtAboutReference(excerpt, draft.mapping), !draft.hasGuessedReference);

  const isGyroOpen = isGuessing && columnsOf(draft.mapping, 'gyro').some(Boolean) && !draft.mapping.units?.gyro;
  if (isGyroOpen && !isGyroConfirmed(excerpt, draft.mapping)) {
    draft.doubt({
      reason: 'Nothing else in the file confirms the gyro’s columns, or that they are in rad/s.',
      answer: {},
    });
  }
  return objections;
}

/** What the values say against a mapping that leaves nothing open, a sentence each. */
export function objectionsTo(excerpt: Excerpt, mapping: Mapping): string[] {
  const doubts = [
    mapping.rateHz ? null : (doubtAboutTime(excerpt, mapping) ?? doubtAboutOrder(excerpt, mapping)),
    mapping.units?.euler === 'rad' ? null : doubtAboutAngles(excerpt, mapping),
    doubtAboutAccel(excerpt, mapping) ?? doubtAboutGravity(excerpt, mapping),
    doubtAboutBody(excerpt, mapping),
    doubtAboutGyroScale(excerpt, mapping) ?? doubtAboutGyro(excerpt, mapping),
    doubtAboutAttitude(excerpt, mapping) ?? doubtAboutReference(excerpt, mapping),
  ];
  return doubts.flatMap((doubt) => doubt?.reason ?? []);
}

export function checkTimeAndAngles(draft: Draft, excerpt: Excerpt): void {
  const { units = {}, rateHz } = draft.stated;
  if (!units.time && !rateHz && !draft.hasClockTimes()) draft.doubt(doubtAboutTime(excerpt, draft.mapping));
  if (!draft.mapping.units?.euler) draft.doubt(doubtAboutAngles(excerpt, draft.mapping));
}
