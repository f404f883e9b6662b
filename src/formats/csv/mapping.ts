import { InputError } from '../../base/errors.ts';

/** What the columns of a CSV file mean, as plain JSON. */
export interface Mapping {
  readonly version: 1;
}

/** The start of a file whose columns are not known, with a first guess at them. Plain JSON. */
export interface MappingPreview {
  readonly fileName: string;
  readonly columns: readonly string[];
  readonly rows: readonly (readonly string[])[];
  readonly guess: Mapping;
}

/** The file is a table, but the user must say what it holds. */
export class MappingNeeded extends InputError {
  override name = 'MappingNeeded';
  readonly preview: MappingPreview;

  constructor(message: string, preview: MappingPreview) {
    super(message);
    this.preview = preview;
  }
}
