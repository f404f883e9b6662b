import { countOf } from '../../base/words.ts';
import { LIMITS } from '../limits.ts';
import type { Dropout, LogContents, Message, Parameter } from '../log.ts';

const MAX_WARNINGS = 50;

/** What a log says beside its columns, kept within bounds. */
export class Notes {
  private readonly metadata = new Map<string, string>();
  private readonly parameters: Parameter[] = [];
  private readonly latestValues = new Map<string, number>();
  private readonly messages: Message[] = [];
  private readonly dropouts: Dropout[] = [];
  private readonly warnings = new Set<string>();
  private textLeft: number = LIMITS.noteCharacters;
  private garbled = 0;

  /** Passed around as a callback. */
  readonly warn = (warning: string): void => {
    if (this.warnings.size < MAX_WARNINGS) this.warnings.add(warning);
  };

  setMetadata(key: string, value: string): void {
    if (this.hasRoom(this.metadata.size, 'items of information', key + value)) this.metadata.set(key, value);
  }

  appendMetadata(key: string, separator: string, value: string): void {
    if (!this.hasRoom(this.metadata.size, 'items of information', key + value)) return;
    const earlier = this.metadata.get(key);
    this.metadata.set(key, earlier === undefined ? value : earlier + separator + value);
  }

  hasParameter(name: string): boolean {
    return this.latestValues.has(name);
  }

  /** A value that is only logged again is no change. */
  setParameter(name: string, value: number, timeS: number | null): void {
    if (Object.is(this.latestValues.get(name), value)) return;
    if (!this.hasRoom(this.parameters.length, 'parameter values', name)) return;
    this.latestValues.set(name, value);
    this.parameters.push({ name, value, timeS });
  }

  addMessage(message: Message): void {
    if (this.hasRoom(this.messages.length, 'messages', message.text)) this.messages.push(message);
  }

  addDropout(dropout: Dropout): void {
    if (this.hasRoom(this.dropouts.length, 'dropouts', '')) this.dropouts.push(dropout);
  }

  finish(): Pick<LogContents, 'metadata' | 'parameters' | 'messages' | 'dropouts' | 'warnings'> {
    if (this.garbled > 0) {
      this.warn(`Bytes that are not valid UTF-8 are shown as \uFFFD, in ${countOf(this.garbled, 'text')} of the log.`);
    }
    const { parameters, messages, dropouts } = this;
    return {
      metadata: Object.fromEntries(this.metadata),
      parameters,
      messages,
      dropouts,
      warnings: [...this.warnings],
    };
  }

  private hasRoom(entries: number, things: string, text: string): boolean {
    if (entries >= LIMITS.listEntries || text.length > this.textLeft) {
      this.warn(`The log has more ${things} than can be kept, so the later ones are left out.`);
      return false;
    }
    this.textLeft -= text.length;
    if (text.includes('\uFFFD')) this.garbled++;
    return true;
  }
}
