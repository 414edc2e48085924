// What core/src/lib.rs answers. Offsets count UTF-16 units, and lines start at 1.

export const FILE_NAME = "main.kwa";

export type Range = [from: number, to: number];
export type Change = { from: number; to: number; insert: string };

export interface Problem {
  range: Range;
  isError: boolean;
  summary: string;
  /** As `kawa check` prints it. */
  full: string;
  fix: { title: string; changes: Change[] } | null;
}

export interface Listing {
  /** The whole file, with the runtime. */
  c: string;
  /** How many of its lines come before the program's own. */
  linesBefore: number;
  /** For each of the program's own lines, the Kawa line that it comes from. */
  origins: (number | null)[];
}

export interface Translation {
  problems: Problem[];
  /** Null for a program with errors. */
  listing: Listing | null;
}

export interface Completion {
  name: string;
  needsThis: boolean;
  declaration: string | null;
  documentation: string | null;
}

export interface Answers {
  highlights: { range: Range; name: string }[];
  translation: Translation;
  hover: { range: Range; code: string; remark: string | null } | null;
  completions: Completion[];
  /** Null for a text with a syntax error. */
  layout: Change[] | null;
}

export type Question =
  | { about: "highlights" | "layout" }
  | { about: "translation"; optimize: boolean; trace: boolean }
  | { about: "hover"; offset: number }
  | { about: "completions"; offset: number; isTriggered: boolean };

export type Reply = { json: string } | { failure: string };
