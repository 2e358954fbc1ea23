// All that the page asks of the library. It runs in the worker.

import * as codec from "../codec.js";

/** The controls that say how to read a message. */
export type Settings = Omit<codec.Options, "schema" | "hrp"> & { schemas: Record<string, string> };

/** All that is shown of one message. */
export interface Report extends codec.Explanation {
  /** Absent if the bytes were refused. */
  decoded?: { id: string | null; verdict: codec.Verdict; json: string };
  /** Why there is no `decoded`. */
  error?: codec.Problem;
}

/** What an input holds. */
export interface Findings {
  /** How many messages. */
  count: number;
  /** The types that fit the chosen one. */
  fitting: string[];
  report?: Report;
  /** Why there is no report. */
  error?: codec.Problem;
}

const SECRET_KEY: codec.Problem = {
  message: "this looks like a secret key, and the page takes none",
  hints: ["it was not read or sent anywhere; `codec sign` takes keys, from a file"],
};

let loaded: { key: string; schemas: codec.Schemas } | undefined;

function schemasOf(files: Settings["schemas"]): codec.Schemas | undefined {
  if (Object.keys(files).length === 0) return undefined;
  const key = JSON.stringify(files);
  if (loaded?.key !== key) loaded = { key, schemas: codec.loadSchemas(files) };
  return loaded.schemas;
}

function optionsOf({ schemas, ...flags }: Settings): codec.Options {
  return { ...flags, schema: schemasOf(schemas) };
}

/** A refusal as plain data, which can leave the worker. Any other error is thrown again. */
export function problemOf(error: unknown): codec.Problem {
  if (!(error instanceof codec.CodecError)) throw error;
  return { ...error, message: error.message };
}

function reportOn(reading: codec.Reading, settings: Settings, error?: codec.Problem): Report {
  const { bytes, type } = reading;
  const options: codec.Options = { ...optionsOf(settings), type, from: "raw" };
  const explanation = { ...codec.explain(bytes, options), ...reading };
  if (error) return { ...explanation, error };
  try {
    const json = codec.decodeText(bytes, options);
    const [id, verdict] = [codec.id(bytes, options), codec.validate(bytes, options)];
    return { ...explanation, decoded: { id, verdict, json } };
  } catch (error) {
    return { ...explanation, error: problemOf(error) };
  }
}

export const tasks = {
  types: (files: Settings["schemas"]): readonly string[] => schemasOf(files)?.types ?? codec.types,

  /** Reports on message number `item`, as the type `choice` if that is among those that fit. */
  read(input: string, settings: Settings, item: number, choice: string | undefined): Findings {
    if (codec.secretKey(input) === "certain") return { count: 0, fitting: [], error: SECRET_KEY };
    const all = codec.messages(input, optionsOf(settings));
    const [count, message] = [all.length, all[item] ?? all[0]];
    if (!message) {
      return { count, fitting: [], error: { message: "the input holds no message", hints: [] } };
    }
    if (message.error) {
      const { nearest, error } = message;
      if (!nearest) return { count, fitting: [], error };
      return { count, fitting: [], report: reportOn(nearest, settings, error) };
    }
    const fits = [message, ...message.others];
    const chosen = fits.find((fit) => fit.type === choice) ?? message;
    return { count, fitting: fits.map((fit) => fit.type), report: reportOn(chosen, settings) };
  },

  edit(json: string, type: string, settings: Settings): Report {
    const bytes = codec.encodeText(json, { ...optionsOf(settings), type });
    return reportOn({ type, bytes }, settings);
  },

  spell: codec.spell,
  fileText: codec.fileText,
  secretKey: codec.secretKey,
};
