import type { Problem } from "./types.js";

/** The input or an option was refused. */
export class CodecError extends Error implements Problem {
  override readonly name = "CodecError";
  declare readonly hints: string[];
  declare readonly offset?: number;
  declare readonly path?: string;
  declare readonly rule?: string;

  constructor({ message, ...details }: Problem) {
    super(message);
    Object.assign(this, details);
  }
}
