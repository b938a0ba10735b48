// The verdict on one file. Only the checker's own `valid` reads as valid.

import type { Ending, Job } from "./messages";

export interface Verdict {
  state: "checking" | "valid" | "refused" | "unchecked";
  title: string;
  explanation: string;
}

export const CHECKING: Verdict = { state: "checking", title: "Checking…", explanation: "" };

export function notChecked(cause: string): Verdict {
  return { state: "unchecked", title: "Not checked", explanation: `${cause}\nNothing is proved or disproved.` };
}

export function verdictOf(ending: Ending, { problem }: Job): Verdict {
  switch (ending.kind) {
    case "valid": {
      const subject = problem ? `, which is that of ${problem.name}` : ". Compare it with the one you expect";
      return { state: "valid", title: "Valid", explanation: `Every claim is proved for the system below${subject}.` };
    }
    case "refused":
      return {
        state: "refused",
        title: `Refused: ${ending.hypothesis}`,
        explanation: `${ending.message}\nThe certificate proves nothing. Its claims may still be true.`,
      };
    case "unreadable":
      return ending.is_problem
        ? notChecked(`The problem cannot be read: ${ending.message}`)
        : { state: "refused", title: "Refused: not readable as a certificate", explanation: ending.message };
    case "stopped":
      return notChecked(`${ending.message}\nThe command “fatpoint check” can decide.`);
    default:
      return notChecked("The checker gave no verdict.");
  }
}
