import type { JSX } from "preact";
import type { Analysis, Status } from "../engine/protocol";
import { ProblemNote } from "../parts";
import { analysis, isCurrent } from "../store";
import { saveCertificates } from "./certificates";
import { ClaimForm } from "./ClaimForm";
import { claimOf, Verdict } from "./Verdict";

function holds(status: Status): boolean {
  return status === "certified" || status === "checked";
}

/** One sentence about all the claims, such as "2 of 3 claims hold, and 1 is refuted." */
function summary({ readable, claims }: Analysis): string {
  if (!readable) return "There are no verdicts until the text can be read.";
  if (claims.length === 0) return "There are no claims yet.";
  const holding = claims.filter(({ status }) => holds(status)).length;
  const refuted = claims.filter(({ status }) => status === "refuted").length;
  const undecided = claims.length - holding - refuted;
  const noun = claims.length === 1 ? "claim" : "claims";
  const parts = [`${holding} of ${claims.length} ${noun} ${holding === 1 ? "holds" : "hold"}.`];
  if (refuted > 0) parts.push(`${refuted} ${refuted === 1 ? "is" : "are"} refuted.`);
  if (undecided > 0) parts.push(`${undecided} ${undecided === 1 ? "has" : "have"} no verdict.`);
  return parts.join(" ");
}

function Verdicts({ of }: { of: Analysis }): JSX.Element {
  const constructed = of.definitions.filter(({ construction }) => construction !== null);
  const hasCertificates =
    of.claims.some(({ hasCertificate }) => hasCertificate) ||
    constructed.some(({ status }) => status === "certified");
  return (
    <>
      {of.problems.map((problem, index) => (
        <ProblemNote key={index} problem={problem} />
      ))}
      {of.claims.length > 0 && (
        <ul class="cards" aria-label="Claims">
          {of.claims.map((claim) => (
            <Verdict key={`${claim.name} ${claim.text}`} claim={claim} />
          ))}
        </ul>
      )}
      {constructed.length > 0 && (
        <>
          <h3>Constructions</h3>
          <ul class="cards" aria-label="Constructions">
            {constructed.map((definition) => (
              <Verdict key={definition.name} claim={claimOf(definition)} />
            ))}
          </ul>
        </>
      )}
      {hasCertificates && (
        <div class="row">
          <button type="button" onClick={() => void saveCertificates(null)}>
            Save all certificates
          </button>
          <span class="muted small">A certificate is a proof that the checker has accepted.</span>
        </div>
      )}
    </>
  );
}

/** The verdict on each claim and construction of the spec, and a form to add a claim. */
export function ClaimsPanel(): JSX.Element {
  const latest = analysis.value;
  return (
    <div class="claims-panel">
      <h2>{latest?.title ?? "Claims"}</h2>
      <div class="may-be-stale" aria-busy={!isCurrent.value}>
        <p class="muted" aria-live="polite">
          {latest === null ? "Checking…" : summary(latest)}
        </p>
        {latest !== null && <Verdicts of={latest} />}
      </div>
      <ClaimForm />
    </div>
  );
}
