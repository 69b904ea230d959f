import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { download } from "../download";
import { ask } from "../engine/client";
import type { ProofState } from "../engine/protocol";
import { edit, text } from "../store";

interface AcceptedProps {
  proof: ProofState;
  /** Whether the proof is the present one. If it is not, nothing is offered. */
  isCurrent: boolean;
}

/** What can be done with a proof that the checker has accepted. */
export function Accepted({ proof, isCurrent }: AcceptedProps): JSX.Element {
  const [textWithClaim, setTextWithClaim] = useState<string | null>(null);
  const isAdded = textWithClaim === text.value;
  const add = async (): Promise<void> => {
    const edited = await edit((spec) => ask("claim", { text: spec, claim: proof.claim }));
    setTextWithClaim(edited?.text ?? null);
  };
  const { certificates } = proof;
  const downloads = certificates.map(({ name, content }) => (
    <button key={name} onClick={() => download(name, content)}>
      {certificates.length === 1 ? "Download the certificate" : `Download ${name}`}
    </button>
  ));
  return (
    <div style={{ visibility: isCurrent ? "visible" : "hidden" }}>
      <div class="row">
        <button class="primary" disabled={isAdded} onClick={() => void add()}>
          Add the proof to my claims
        </button>
        {downloads.length === 1 && downloads}
        <span role="status">{isAdded && "It is listed under Claims."}</span>
      </div>
      {downloads.length > 1 && (
        <details>
          <summary>Download the {downloads.length} certificates</summary>
          <div class="row">{downloads}</div>
        </details>
      )}
    </div>
  );
}
