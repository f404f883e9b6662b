<script setup lang="ts">
/** The aircraft at the cursor, beside the attitude that it left, with the failed part marked. */
import { computed } from 'vue';
import type { Cause, Incident } from '../../src/analysis/investigation/result.ts';
import { standardEntries, type Catalogue } from '../../src/analysis/plots/catalogue.ts';
import type { Colour } from '../../src/base/palette.ts';
import { capitalised } from '../../src/base/words.ts';
import CurveSwatch from '../charts/CurveSwatch.vue';
import { causeText } from '../library/triage.ts';
import AircraftPicture from '../stage/AircraftPicture.vue';
import { usePoses, type AttitudeCurves } from '../stage/poses.ts';
import { useAccounts } from '../stores/accounts.ts';
import { useOpenFlight } from '../stores/flight.ts';

interface Attitude {
  readonly label: string;
  readonly colour: Colour;
  readonly curves: AttitudeCurves;
}

/** After these the logged attitude is in doubt, so the replay's is the one drawn solid. */
const ESTIMATE_CAUSES: readonly (Cause | undefined)[] = ['sensor', 'vibration', 'estimator'];
const TOPICS = { roll: 'Roll', pitch: 'Pitch', yaw: 'Yaw' } as const;

const { catalogue, incident, hasReplay } = defineProps<{
  catalogue: Catalogue;
  incident?: Incident;
  hasReplay: boolean;
}>();
const [{ id: flightId, summary }, accounts] = [useOpenFlight(), useAccounts()];

const logged: Attitude | null = summary.sources.reference.length
  ? { label: 'Logged', colour: 'reference', curves: (angle) => ({ kind: 'reference', flightId, angle }) }
  : null;

const replayed: Attitude = {
  label: 'Replayed',
  colour: 'healthy',
  curves: (angle) => ({ kind: 'independent', flightId, angle }),
};

const commandOf: AttitudeCurves = (angle) => {
  const entry = standardEntries(catalogue, TOPICS[angle]).find(({ role }) => role === 'commanded');
  return entry ? { kind: 'signal', flightId, ...entry.signal } : null;
};
/** An aeroplane has no command of yaw, and a tailsitter's commands are in another frame. */
const commanded: Attitude | null =
  logged && commandOf('roll') && summary.vehicle.motion !== 'tailsitter'
    ? { label: 'Commanded', colour: 'commanded', curves: (angle) => commandOf(angle) ?? logged.curves(angle) }
    : null;

const shown = computed(() => {
  const isInDoubt = !logged || ESTIMATE_CAUSES.includes(incident?.cause);
  return hasReplay && isInDoubt ? { body: replayed, ghost: logged } : { body: logged, ghost: commanded };
});
const { poses, status } = usePoses(
  (angle) => shown.value.body?.curves(angle) ?? null,
  (angle) => shown.value.ghost?.curves(angle) ?? null,
);

const rotors = computed(() => accounts.account?.investigation.rotors);
const look = computed(() => ({
  colour: shown.value.body?.colour ?? 'reference',
  ghostColour: shown.value.ghost?.colour ?? 'reference',
  rotors: rotors.value,
  part: incident?.part,
}));

const partText = computed(() => {
  if (!incident?.part) return '';
  const place = rotors.value?.find(({ number }) => incident.part === `motor ${number}`)?.name;
  if (!place && incident.part.startsWith('motor')) return `The log does not say where ${incident.part} sits`;
  return (
    capitalised(causeText(incident)) +
    (place ? ` (${place})` : '') +
    (incident.confidence === 'low' ? ', suspected' : '')
  );
});
</script>

<template>
  <AircraftPicture v-if="shown.body" class="picture" :poses :look :aria-busy="status.loading">
    <li v-if="poses.bodyDeg"><CurveSwatch :colour="look.colour" /> {{ shown.body.label }}</li>
    <li v-if="poses.ghostDeg"><CurveSwatch :colour="look.ghostColour" kind="wide" /> {{ shown.ghost?.label }}</li>
    <li v-if="!poses.bodyDeg && !poses.ghostDeg && !status.loading">No attitude at this time</li>
    <template v-if="partText" #below><CurveSwatch colour="whatIf" /> {{ partText }}</template>
  </AircraftPicture>
</template>

<style scoped>
.picture {
  position: relative;
  flex: none;
  height: calc(1.15 * var(--picture-height));
  overflow: hidden;
  border-bottom: var(--line);
  background: var(--canvas);
}
</style>
