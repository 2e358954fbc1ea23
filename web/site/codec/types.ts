/** A message's JSON. An integer is a `bigint` if a `number` cannot hold it exactly. */
export type Json = null | boolean | number | bigint | string | Json[] | { [key: string]: Json };

/** Bytes themselves; text in any spelling that the tool takes; or JSON, such as a node's reply. */
export type Input = Uint8Array | Json;

/** A way to write bytes as text. `hexc` and `cb58` end in Avalanche's checksum. */
export type Spelling = "hex" | "hexc" | "cb58" | "base64";

/** One of Rivine's two encodings. */
export type Format = "sia" | "rivbin";

/** Whose table of Avalanche address prefixes to use. */
export type Network = "avalanche" | "metal" | "camino" | "flare" | "songbird";

/** What is wrong, and where. */
export interface Problem {
  message: string;
  /** Likely causes. A flag that they name, such as `--type`, is the option of that name. */
  hints: string[];
  /** Where the faulty bytes begin. */
  offset?: number;
  /** The way to the faulty field. */
  path?: string;
  /** The name of the broken rule. */
  rule?: string;
}

/** Some bytes, taken as one type. */
export interface Reading {
  type: string;
  bytes: Uint8Array;
  /** How they differ from the input's, if they had to be mended. */
  note?: string;
}

/** One of the messages in an input. */
export type Message =
  | (Reading & {
      /** The other types that fit as well. */
      others: Reading[];
      error?: undefined;
    })
  | {
      error: Problem;
      /** The type that was named, or else the one that the bytes point to. */
      nearest?: Reading;
    };

/** Only `ok` says that every rule holds. */
export type Verdict =
  | { status: "ok" }
  | { status: "broken"; error: Problem }
  | {
      /** No rule is known to be broken, but these could not be run. */
      status: "not checked";
      rules: string[];
    };

export type Role = "group" | "version" | "typeId" | "count" | "length" | "flag" | "value" | "bytes";

/** A run of bytes with one meaning, or, as a `group`, the heading of the deeper rows below it. */
export interface Row {
  offset: number;
  /** A heading has no bytes. */
  length: number;
  depth: number;
  label: string;
  role: Role;
  /** The value in words. A heading has one if its bytes hold a message: that message's type. */
  value: string;
}

export interface Explanation extends Reading {
  /** In wire order. They cover each byte before `fault` exactly once. */
  rows: Row[];
  /** The bytes that were refused, if any were. */
  fault?: { offset: number; length: number; error: Problem };
}
