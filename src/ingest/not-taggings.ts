import { InputError } from "../errors.ts";

/** A file that holds no taggings. Named by the user it is an error; in a folder it is passed over. */
export class NotTaggings extends InputError {
  /** A few words for the list of files passed over. */
  readonly reason: string;

  constructor(message: string, reason: string) {
    super(message);
    this.reason = reason;
  }
}
