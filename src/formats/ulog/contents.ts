import type { LogContents } from '../log.ts';
import type { ColumnSink } from '../reader.ts';
import { decodeText } from '../records/layout.ts';
import { Notes } from '../records/notes.ts';
import { Tables } from '../records/tables.ts';
import type { Window } from '../records/window.ts';
import { Annotations } from './annotations.ts';
import { Clock } from './clock.ts';
import { Definitions } from './definitions.ts';
import { Events } from './events.ts';
import { Subscriptions } from './subscriptions.ts';

/** What the records of a ULog mean, once they have been found. */
export class ULogContents {
  readonly notes = new Notes();
  readonly clock = new Clock();
  readonly definitions = new Definitions();
  readonly tables: Tables;
  readonly subscriptions: Subscriptions;
  private readonly events = new Events();
  private readonly annotations = new Annotations(this.notes, this.events);
  /** From the first subscription on, a parameter is a change in flight. */
  private started = false;

  constructor(sink: ColumnSink) {
    this.tables = new Tables((index, columns, layout) => {
      if (layout.name === 'event') this.events.addRows(layout, columns);
      sink(index, columns);
    });
    this.subscriptions = new Subscriptions(this.definitions, this.tables, this.notes.warn);
  }

  /** Takes the body of a sound record other than data. Defaults, unsubscriptions and syncs add nothing to a Log. */
  take(type: string, window: Window, at: number, end: number): void {
    const { bytes, view } = window;
    const nowS = this.clock.nowS || 0;
    switch (type) {
      case 'F':
        return this.definitions.add(decodeText(bytes, at, end));
      case 'A':
        this.started = true;
        return this.subscriptions.add(view.getUint16(at + 1, true), decodeText(bytes, at + 3, end), bytes[at]);
      case 'I':
        return this.annotations.information(window, at, end);
      case 'M':
        return this.annotations.informationInParts(window, at, end);
      case 'P':
        return this.annotations.parameter(window, at, end, this.started ? nowS : null);
      case 'L':
        return this.annotations.loggedString(window, at, end, 0);
      case 'C':
        return this.annotations.loggedString(window, at, end, 2);
      case 'O':
        return this.notes.addDropout({ timeS: nowS, durationS: view.getUint16(at, true) / 1e3 });
    }
  }

  async finish(): Promise<LogContents> {
    const topics = this.tables.finish(this.notes.warn);
    await this.events.finish(this.notes);
    const notes = this.notes.finish();
    const messages = [...notes.messages].sort((a, b) => (a.timeS ?? 0) - (b.timeS ?? 0));
    return { format: 'ulog', vocabulary: 'px4', topics, ...notes, messages };
  }
}
