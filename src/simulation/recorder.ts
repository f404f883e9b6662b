import type { Phase } from './flying/pilot.ts';
import type { Signal, Simulation } from './simulation.ts';

/** What a format does with a flight. It reads the values from the simulation, which stands at the sample's time. */
export interface Recorder {
  /** Called in this order, each at its signal's rate. */
  readonly signals: Partial<Record<Signal, () => void>>;
  /** `previous` is null for the first. */
  readonly startPhase?: (phase: Phase, previous: Phase | null) => void;
  /** Called once, halfway through the flight. */
  readonly changeParameter?: () => void;
  readonly endSample?: () => void;
}

const SAMPLES_A_PAUSE = 4096;

/** Flies the whole flight, pausing every few thousand samples and at the end, so that the output can be taken. */
export function* record(simulation: Simulation, recorder: Recorder): Generator<void> {
  const streams = Object.entries(recorder.signals)
    .filter(([signal]) => isFitted(simulation, signal as Signal))
    .map(([signal, write]) => ({ write, every: simulation.samplesBetween(signal as Signal) }));
  let phase: Phase | null = null;
  while (simulation.sample < simulation.sampleCount) {
    simulation.advance();
    if (simulation.phase !== phase) recorder.startPhase?.(simulation.phase, phase);
    phase = simulation.phase;
    if (simulation.sample === simulation.sampleCount >> 1) recorder.changeParameter?.();
    for (const stream of streams) if (simulation.sample % stream.every === 0) stream.write();
    recorder.endSample?.();
    if (simulation.sample % SAMPLES_A_PAUSE === 0 || simulation.sample === simulation.sampleCount) yield;
  }
}

/** Adds to what a recorder does at a signal's rate. */
export function onSignal(signals: Recorder['signals'], signal: Signal, write: () => void): void {
  const earlier = signals[signal];
  signals[signal] = !earlier
    ? write
    : () => {
        earlier();
        write();
      };
}

export function isFitted({ vehicle, options }: Simulation, signal: Signal): boolean {
  if (signal === 'airspeed') return vehicle === 'fixed-wing';
  return signal === 'landmarks' || signal === 'sun' ? options.extraScalars === true : true;
}
