import { effect, signal } from "@preact/signals";

export type Theme = "light" | "dark";

/** The theme that was chosen with the switch. With null, the page follows the system. */
export const chosenTheme = signal<Theme | null>(null);

const darkQuery = matchMedia("(prefers-color-scheme: dark)");
const isSystemDark = signal(darkQuery.matches);
darkQuery.addEventListener("change", ({ matches }) => (isSystemDark.value = matches));

export function isDark(): boolean {
  return chosenTheme.value === null ? isSystemDark.value : chosenTheme.value === "dark";
}

effect(() => {
  if (chosenTheme.value !== null) document.documentElement.dataset.theme = chosenTheme.value;
});
