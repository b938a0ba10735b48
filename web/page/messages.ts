// What passes between the page and its worker. `web/checker/message.rs` is the other side.

export interface NamedBytes {
  name: string;
  bytes: Uint8Array<ArrayBuffer>;
}

/** One call of the checker. `draw` takes a result from 0, or -1 to leave the choice to the library. */
export interface Job {
  certificate: NamedBytes;
  problem?: NamedBytes;
  draw?: number;
}

export interface Inequality {
  name: string;
  lhs: string;
  rhs: string;
}

export interface Claim {
  claim?: string;
  method: string;
  inequalities: Inequality[];
}

/** The parts of the `--json` summary that the page reads. */
export interface Summary {
  variables: string[];
  results: { claims: Claim[] }[];
  all_zeros?: Claim | null;
}

export interface Proved {
  kind: "valid";
  definitions: string[];
  equations: string[];
  notes: string[];
  descriptions: string[];
  conclusion: string;
  summary: Summary;
}

/** What the checker says while it works. */
export type News =
  | { kind: "started"; version: string }
  | { kind: "digest"; sha256: string }
  | { kind: "progress"; done: number; total: number };

/** How a job ends. `stopped` is any end that the checker did not reach by itself. */
export type Ending =
  | Proved
  | { kind: "refused"; hypothesis: string; message: string }
  | { kind: "unreadable"; is_problem: boolean; message: string }
  | { kind: "picture"; svg: string }
  | { kind: "no_picture"; message: string }
  | { kind: "stopped"; message: string };

export type Message = News | Ending | { kind: "fault"; message: string };

export function isNews(message: Message): message is News {
  return ["started", "progress", "digest"].includes(message.kind);
}
