import { useEffect, useRef, useState } from "preact/hooks";
import { ask } from "./client";
import type { Answer, Arguments, Reply, RequestName } from "./protocol";

/**
 * The engine's answer to a request, which is sent again whenever it changes. With null, none is sent.
 *
 * While a new answer is on its way the old one stays, with `isCurrent` false. Requests that are out
 * of date before the engine is free are never sent.
 */
export function useAnswer<Name extends RequestName>(
  name: Name,
  request: Arguments<Name> | null,
): { answer: Answer<Reply<Name>> | null; isCurrent: boolean } {
  const key = JSON.stringify(request);
  const [latest, setLatest] = useState<{ key: string; answer: Answer<Reply<Name>> } | null>(null);
  const isWaiting = useRef(false);

  useEffect(() => {
    if (request === null || isWaiting.current || latest?.key === key) return;
    isWaiting.current = true;
    void ask(name, request).then((answer) => {
      isWaiting.current = false;
      setLatest({ key, answer });
    });
  });

  const answer = request === null ? null : (latest?.answer ?? null);
  return { answer, isCurrent: latest?.key === key };
}
