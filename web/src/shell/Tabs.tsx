import type { ComponentChildren, JSX } from "preact";

interface TabsProps<Id extends string> {
  label: string;
  tabs: { id: Id; label: string }[];
  current: Id;
  onChange: (id: Id) => void;
  /** What the current tab shows. */
  children: ComponentChildren;
}

export function Tabs<Id extends string>(props: TabsProps<Id>): JSX.Element {
  const { label, tabs, current, onChange, children } = props;
  const moveByKey = (event: KeyboardEvent): void => {
    const here = tabs.findIndex(({ id }) => id === current);
    const places: Record<string, number> = {
      ArrowLeft: here - 1,
      ArrowRight: (here + 1) % tabs.length,
      Home: 0,
      End: -1,
    };
    const place = places[event.key];
    const next = place === undefined ? undefined : tabs.at(place);
    if (next === undefined) return;
    event.preventDefault();
    onChange(next.id);
    document.getElementById(`tab-${next.id}`)?.focus();
  };
  return (
    <>
      <div class="shell-tabs" role="tablist" aria-label={label} onKeyDown={moveByKey}>
        {tabs.map((tab) => (
          <button
            id={`tab-${tab.id}`}
            role="tab"
            aria-selected={tab.id === current}
            aria-controls={tab.id === current ? `tabpanel-${current}` : undefined}
            tabIndex={tab.id === current ? 0 : -1}
            onClick={() => onChange(tab.id)}
          >
            {tab.label}
          </button>
        ))}
      </div>
      <div
        key={current}
        id={`tabpanel-${current}`}
        class="shell-tabpanel"
        role="tabpanel"
        aria-labelledby={`tab-${current}`}
        tabIndex={0}
      >
        {children}
      </div>
    </>
  );
}
