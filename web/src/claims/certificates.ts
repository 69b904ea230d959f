import { strToU8, zipSync } from "fflate";
import { download } from "../download";
import { ask } from "../engine/client";
import { notice, text } from "../store";

/**
 * Saves the certificates of one definition or claim, or with null those of the whole spec.
 * A lone certificate of one claim is saved as it is, and all else as a zip file.
 */
export async function saveCertificates(name: string | null): Promise<void> {
  const answer = await ask("certificates", { text: text.value, name });
  if ("problem" in answer) {
    notice.value = answer.problem;
    return;
  }
  const files = answer.ok;
  const [first] = files;
  if (first === undefined) {
    notice.value = "There is no certificate to save.";
  } else if (name !== null && files.length === 1) {
    download(first.name, first.content);
  } else {
    const entries = Object.fromEntries(files.map((file) => [file.name, strToU8(file.content)]));
    download("certificates.zip", new Uint8Array(zipSync(entries)));
  }
}
