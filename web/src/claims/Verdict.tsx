import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Explanation } from "../construct/Explanation";
import { ask } from "../engine/client";
import type { Claim, Definition } from "../engine/protocol";
import { Badge, ProblemNote } from "../parts";
import { edit, isCurrent } from "../store";
import { saveCertificates } from "./certificates";
import { PlayButtons } from "./PlayButtons";

/** A construction, seen as the claim that its result is right. */
export function claimOf(definition: Definition): Claim {
  const { name, line, construction, summary, status, problem } = definition;
  return {
    name,
    line,
    text: `${name} = ${construction ?? ""}`,
    status: status ?? "unknown",
    grounds: summary,
    reason: null,
    counterexample: null,
    hasCertificate: status === "certified",
    problem,
  };
}

/** A claim with its verdict, and what can be done with it. */
export function Verdict({ claim }: { claim: Claim }): JSX.Element {
  const [isExplained, setExplained] = useState(false);
  const { name, status, reason, counterexample, problem } = claim;
  return (
    <li class={`card is-${status}`}>
      <div class="card-head">
        <strong>{claim.text}</strong>
        <Badge status={status} />
      </div>
      {reason !== null && <p>{reason}</p>}
      {problem !== null && <ProblemNote problem={problem} />}
      {claim.grounds !== "" && <p class="muted small">{claim.grounds}</p>}
      {counterexample !== null && <PlayButtons counterexample={counterexample} />}
      <div class="row card-actions">
        {status !== "unknown" && (
          <button
            type="button"
            aria-expanded={isExplained}
            onClick={() => setExplained(!isExplained)}
          >
            Why?
          </button>
        )}
        {claim.hasCertificate && (
          <button type="button" onClick={() => void saveCertificates(name)}>
            Save certificate
          </button>
        )}
        <button
          type="button"
          // After an edit, the name of a claim may have passed to the next one.
          disabled={!isCurrent.value}
          onClick={() => void edit((text) => ask("remove", { text, name }))}
        >
          Remove
        </button>
      </div>
      {isExplained && status !== "unknown" && <Explanation name={name} />}
    </li>
  );
}
