import { InputError } from "../../base/errors.ts";

/** A file that gives no taggings. Named by the user it is an error; in a folder it is passed over. */
export class NotTaggings extends InputError {
  /** A few words for the list of files passed over. */
  readonly reason: string;
  /** The file could not be looked into, so passing it over is worth a warning. */
  readonly mayHoldTaggings: boolean;

  constructor(message: string, reason: string, { mayHoldTaggings = false } = {}) {
    super(message);
    this.reason = reason;
    this.mayHoldTaggings = mayHoldTaggings;
  }
}
